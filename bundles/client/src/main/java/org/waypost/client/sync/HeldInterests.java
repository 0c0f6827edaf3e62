package org.waypost.client.sync;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.waypost.api.EventLoop;
import org.waypost.packet.Interest;
import org.waypost.packet.Name;

/**
 * Peers' sync Interests that wait for an answer, by name. Beyond 256 the oldest is forgotten; its
 * sender asks again within half a lifetime.
 */
public final class HeldInterests<T> {
    private static final int LIMIT = 256;
    private static final long LONGEST_MILLIS = Duration.ofHours(1).toMillis();

    private record Held<T>(T value, long expiresAt) {}

    private final EventLoop loop;
    private final Map<Name, Held<T>> held = new LinkedHashMap<>();

    public HeldInterests(EventLoop loop) {
        this.loop = loop;
    }

    public void hold(Interest interest, T value) {
        long lifetime = Math.min(interest.lifetimeMillis(), LONGEST_MILLIS);
        held.remove(interest.name());
        held.put(
                interest.name(),
                new Held<>(value, loop.nanoTime() + TimeUnit.MILLISECONDS.toNanos(lifetime)));
        if (held.size() > LIMIT) {
            held.remove(held.keySet().iterator().next());
        }
    }

    /** Returns whether it was held. */
    public boolean release(Name name) {
        return held.remove(name) != null;
    }

    /** A copy of those that have not expired, oldest first. */
    public List<T> list() {
        long now = loop.nanoTime();
        held.values().removeIf(each -> each.expiresAt() <= now);
        return held.values().stream().map(Held::value).toList();
    }
}
