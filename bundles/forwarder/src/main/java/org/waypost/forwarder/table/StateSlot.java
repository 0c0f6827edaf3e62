package org.waypost.forwarder.table;

import org.jspecify.annotations.Nullable;
import org.waypost.api.strategy.StateHolder;

/** A strategy's own object on a table entry. */
public class StateSlot implements StateHolder {
    private @Nullable Object state;

    @Override
    public final <T> @Nullable T state(Class<T> type) {
        return narrow(state, type);
    }

    @Override
    public final void setState(@Nullable Object newState) {
        state = newState;
    }

    /** For a holder that has to extend another class. */
    public static <T> @Nullable T narrow(@Nullable Object state, Class<T> type) {
        return type.isInstance(state) ? type.cast(state) : null;
    }
}
