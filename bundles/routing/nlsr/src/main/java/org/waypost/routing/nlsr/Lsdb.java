package org.waypost.routing.nlsr;

import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.waypost.api.Cancellable;
import org.waypost.api.EventLoop;
import org.waypost.packet.Data;
import org.waypost.packet.Interest;
import org.waypost.packet.Name;
import org.waypost.routing.nlsr.config.Limits;
import org.waypost.routing.nlsr.lsa.Lsa;
import org.waypost.routing.nlsr.lsa.LsaKey;

/** The newest LSA of each router and type. No operation but listing grows with their number. */
final class Lsdb {
    /** Origins refresh within two hours, so more than this only shows a clock that is ahead. */
    static final Duration LONGEST_LIFETIME = Duration.ofDays(1);

    /** Hears of each change, after it was made. */
    interface Listener {
        void changed(LsaKey key, Optional<Lsa> before, Optional<Lsa> after);
    }

    /** An LSA, with the signed packets that carry it. */
    record Stored(Lsa lsa, int bytes, Function<Interest, Optional<Data>> segments) {}

    private record Entry(Stored stored, Cancellable expiry) {}

    private final EventLoop loop;
    private final Name self;
    private final Listener listener;
    private final Map<LsaKey, Entry> entries = new LinkedHashMap<>();
    private final Map<Name, Integer> countsByRouter = new HashMap<>();
    private long foreignPrefixes;
    private long foreignBytes;

    Lsdb(EventLoop loop, Name self, Listener listener) {
        this.loop = loop;
        this.self = self;
        this.listener = listener;
    }

    Optional<Stored> stored(LsaKey key) {
        return Optional.ofNullable(entries.get(key)).map(Entry::stored);
    }

    Optional<Lsa> find(LsaKey key) {
        return stored(key).map(Stored::lsa);
    }

    /** 0 if there is none. */
    long numberOf(LsaKey key) {
        return find(key).map(Lsa::number).orElse(0L);
    }

    List<Lsa> all() {
        return entries.values().stream().map(entry -> entry.stored().lsa()).toList();
    }

    boolean hasRoomFor(Name router) {
        return countsByRouter.size() < Limits.ROUTERS || countsByRouter.containsKey(router);
    }

    /** The limit that another router's LSA would exceed. */
    Optional<String> limitExceededBy(Stored next) {
        Optional<Stored> former = stored(next.lsa().key());
        if (!hasRoomFor(next.lsa().origin())) {
            return Optional.of(Limits.ROUTERS + " routers");
        }
        int formerPrefixes = former.map(stored -> stored.lsa().prefixes().size()).orElse(0);
        if (foreignPrefixes - formerPrefixes + next.lsa().prefixes().size() > Limits.PREFIXES) {
            return Optional.of(Limits.PREFIXES + " prefixes");
        }
        if (foreignBytes - former.map(Stored::bytes).orElse(0) + next.bytes() > Limits.LSDB_BYTES) {
            return Optional.of(Limits.LSDB_BYTES + " bytes");
        }
        return Optional.empty();
    }

    void install(Stored next, Duration lifetime) {
        LsaKey key = next.lsa().key();
        Optional<Lsa> before = take(key);
        entries.put(key, new Entry(next, loop.schedule(lifetime, () -> remove(key))));
        count(next, 1);
        listener.changed(key, before, Optional.of(next.lsa()));
    }

    void remove(LsaKey key) {
        take(key).ifPresent(lsa -> listener.changed(key, Optional.of(lsa), Optional.empty()));
    }

    private Optional<Lsa> take(LsaKey key) {
        Entry entry = entries.remove(key);
        if (entry == null) {
            return Optional.empty();
        }
        entry.expiry().cancel();
        count(entry.stored(), -1);
        return Optional.of(entry.stored().lsa());
    }

    private void count(Stored stored, int sign) {
        Name origin = stored.lsa().origin();
        countsByRouter.merge(
                origin, sign, (count, change) -> count + change == 0 ? null : count + change);
        if (!origin.equals(self)) {
            foreignPrefixes += (long) sign * stored.lsa().prefixes().size();
            foreignBytes += (long) sign * stored.bytes();
        }
    }
}
