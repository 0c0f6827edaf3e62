package org.waypost.api;

/** A timer or subscription that can be ended. Ending it twice is harmless. */
public interface Cancellable {
    void cancel();
}
