package org.waypost.forwarder.table;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.Cancellable;
import org.waypost.api.EventLoop;

/**
 * Millisecond timers for one loop. None fires early. The loop is woken only for a tick that has had
 * a timer, so an idle router sleeps and virtual time skips ahead.
 */
public final class TimerWheel {
    private static final Logger LOG = LoggerFactory.getLogger(TimerWheel.class);
    private static final int SLOTS = 8192;
    private static final int MAX_WORK_PER_WAKE = 2048;
    private static final long NEVER = Long.MAX_VALUE;

    private final EventLoop loop;
    private final @Nullable Timer[] heads = new Timer[SLOTS];
    private final BitSet usedSlots = new BitSet(SLOTS);

    /** Taken from their slots and not yet looked at. */
    private final Timer visiting = new Head();

    /** The first tick whose slot has not been visited. */
    private long cursor;

    private long wakeTick = NEVER;
    private Cancellable wake = () -> {};

    public TimerWheel(EventLoop loop) {
        this.loop = loop;
    }

    /** Sets a timer's deadline, replacing any earlier one. */
    public void arm(Timer timer, long deadline) {
        timer.disarm();
        timer.tick =
                Math.max(cursor, (deadline + Times.NANOS_PER_MILLI - 1) / Times.NANOS_PER_MILLI);
        place(timer);
        if (timer.tick < wakeTick) {
            wakeAt(timer.tick);
        }
    }

    public void close() {
        wake.cancel();
        wakeTick = Long.MIN_VALUE;
    }

    private void place(Timer timer) {
        int slot = (int) (timer.tick % SLOTS);
        Timer head = heads[slot];
        if (head == null) {
            head = new Head();
            heads[slot] = head;
        }
        if (!head.isArmed()) {
            usedSlots.set(slot);
        }
        timer.appendTo(head);
    }

    private void wakeAt(long tick) {
        wake.cancel();
        wakeTick = tick;
        long delay = Math.max(0, tick * Times.NANOS_PER_MILLI - loop.nanoTime());
        wake = loop.schedule(Duration.ofNanos(delay), this::advance);
    }

    private void advance() {
        long now = loop.nanoTime() / Times.NANOS_PER_MILLI;
        // Timers that are armed from here on need not each move the wake-up.
        wakeTick = Long.MIN_VALUE;
        cursor = Math.max(cursor, now - SLOTS + 1);
        for (int work = 0; work < MAX_WORK_PER_WAKE; work++) {
            if (visiting.isArmed()) {
                visit(visiting.next, now);
            } else if (!takeSlotDueBy(now)) {
                break;
            }
        }
        wakeTick = NEVER;
        long next = visiting.isArmed() ? now : nextUsedTick();
        if (next != NEVER) {
            wakeAt(next);
        }
    }

    private void visit(Timer timer, long now) {
        timer.disarm();
        if (timer.tick > now) {
            place(timer);
            return;
        }
        try {
            timer.expire();
        } catch (RuntimeException e) {
            LOG.error("A timer failed", e);
        }
    }

    private boolean takeSlotDueBy(long now) {
        long tick = nextUsedTick();
        if (tick > now) {
            cursor = Math.max(cursor, now);
            return false;
        }
        int slot = (int) (tick % SLOTS);
        Timer head = requireNonNull(heads[slot]);
        visiting.appendTo(head);
        head.disarm();
        usedSlots.clear(slot);
        cursor = tick + 1;
        return true;
    }

    private long nextUsedTick() {
        int from = (int) (cursor % SLOTS);
        while (!usedSlots.isEmpty()) {
            int slot = usedSlots.nextSetBit(from);
            slot = slot < 0 ? usedSlots.nextSetBit(0) : slot;
            if (requireNonNull(heads[slot]).isArmed()) {
                return cursor + Math.floorMod(slot - from, SLOTS);
            }
            usedSlots.clear(slot);
            heads[slot] = null;
        }
        return NEVER;
    }

    private static final class Head extends Timer {
        @Override
        protected void expire() {
            throw new IllegalStateException("the head of a list is no timer");
        }
    }
}
