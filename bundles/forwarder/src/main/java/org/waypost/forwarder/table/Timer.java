package org.waypost.forwarder.table;

/** A timer that is its own list node, so that arming and cancelling allocate nothing. */
public abstract class Timer {
    Timer previous = this;
    Timer next = this;
    long tick;

    protected abstract void expire();

    public final boolean isArmed() {
        return next != this;
    }

    public final void disarm() {
        previous.next = next;
        next.previous = previous;
        previous = this;
        next = this;
    }

    final void appendTo(Timer head) {
        previous = head.previous;
        next = head;
        previous.next = this;
        head.previous = this;
    }
}
