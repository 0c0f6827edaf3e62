package org.waypost.forwarder.table;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.waypost.api.EventLoop;
import org.waypost.api.strategy.Measurement;
import org.waypost.api.strategy.Measurements;
import org.waypost.api.table.Fib;
import org.waypost.packet.Name;

/** One strategy instance's measurements. */
public final class MeasurementTable implements Measurements {
    private static final int LIMIT = 65_536;

    /** Of the prefixes together, which a peer can make 8 KB long. */
    private static final long MOST_PREFIX_BYTES = 8 << 20;

    private static final Duration INITIAL_LIFETIME = Duration.ofSeconds(4);

    private final EventLoop loop;
    private final TimerWheel timers;
    private final PrefixTable<Note> notes = new PrefixTable<>();
    private final Map<Note, Note> leastRecentFirst = new LinkedHashMap<>(16, 0.75f, true);

    private long prefixBytes;

    public MeasurementTable(EventLoop loop, TimerWheel timers) {
        this.loop = loop;
        this.timers = timers;
    }

    public int size() {
        return notes.size();
    }

    @Override
    public Measurement get(Name prefix) {
        Measurement known = find(prefix);
        if (known != null) {
            return known;
        }
        while (notes.size() >= LIMIT || prefixBytes > MOST_PREFIX_BYTES) {
            leastRecentFirst.keySet().iterator().next().erase();
        }
        Note note = new Note(cut(prefix).compact(), Times.after(loop.nanoTime(), INITIAL_LIFETIME));
        notes.put(note.prefix, note);
        leastRecentFirst.put(note, note);
        prefixBytes += note.prefix.valueLength();
        timers.arm(note, note.expiresAt);
        return note;
    }

    @Override
    public @Nullable Measurement find(Name prefix) {
        return notes.get(cut(prefix));
    }

    @Override
    public @Nullable Measurement longestMatch(Name name, Class<?> stateType) {
        return notes.longestMatch(name, note -> stateType.isInstance(note.state));
    }

    public void clear() {
        notes.values().forEach(Note::erase);
    }

    private static Name cut(Name prefix) {
        return prefix.prefix(Math.min(prefix.size(), Fib.MAX_DEPTH));
    }

    private final class Note extends Timer implements Measurement {
        private final Name prefix;
        private long expiresAt;
        private @Nullable Object state;

        Note(Name prefix, long expiresAt) {
            this.prefix = prefix;
            this.expiresAt = expiresAt;
        }

        @Override
        public Name prefix() {
            return prefix;
        }

        @Override
        public void keepFor(Duration lifetime) {
            // The look-up marks it as recently used, and finds nothing once it has been erased.
            if (leastRecentFirst.get(this) != null) {
                expiresAt = Math.max(expiresAt, Times.after(loop.nanoTime(), lifetime));
            }
        }

        @Override
        public <T> @Nullable T state(Class<T> type) {
            return StateSlot.narrow(state, type);
        }

        @Override
        public void setState(@Nullable Object newState) {
            state = newState;
        }

        @Override
        protected void expire() {
            if (expiresAt > loop.nanoTime()) {
                timers.arm(this, expiresAt);
            } else {
                erase();
            }
        }

        void erase() {
            disarm();
            notes.remove(prefix);
            leastRecentFirst.remove(this);
            prefixBytes -= prefix.valueLength();
        }
    }
}
