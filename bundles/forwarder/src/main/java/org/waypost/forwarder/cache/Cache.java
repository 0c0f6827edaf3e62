package org.waypost.forwarder.cache;

import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.waypost.api.EventLoop;
import org.waypost.api.cache.CachePolicyFactory;
import org.waypost.api.cache.CacheView;
import org.waypost.api.cache.SlotQueue;
import org.waypost.api.table.CacheStatus;
import org.waypost.api.table.ContentStore;
import org.waypost.forwarder.plugin.FailureCounter;
import org.waypost.forwarder.table.Times;
import org.waypost.packet.Data;
import org.waypost.packet.Interest;
import org.waypost.packet.Name;
import org.waypost.packet.NameComponent;
import org.waypost.packet.Tlv;

/** One forwarding thread's content store. */
public final class Cache {
    public static final long DEFAULT_PACKETS = 65_536;
    public static final long DEFAULT_BYTES = 1L << 30;
    public static final long MOST_BYTES = 64L << 30;

    private static final int NONE = SlotQueue.NONE;
    private static final int MOST_PACKETS = 1 << 27;

    /** Different packets with one name; a further one displaces the stalest. */
    private static final int MOST_NAMESAKES = 8;

    /** Stale packets that a MustBeFresh prefix search passes over before it reports a miss. */
    private static final int LONGEST_SEARCH = 4096;

    private final EventLoop loop;
    private final PacketSlots packets = new PacketSlots();
    private final NameIndex names = new NameIndex(packets);
    private final Eviction eviction = new Eviction(new View());
    private long packetLimit;
    private int capacity;
    private long byteLimit;
    private boolean admits = true;
    private boolean serves = true;
    private String policyName = "";
    private long hits;
    private long misses;

    public Cache(EventLoop loop) {
        this.loop = loop;
        limitTo(DEFAULT_PACKETS, DEFAULT_BYTES);
    }

    /** The first match in canonical order of full names. */
    public @Nullable Data find(Interest interest, long now) {
        if (!serves || capacity == 0) {
            return null;
        }
        int slot = match(interest, now);
        if (slot == NONE) {
            misses++;
            return null;
        }
        hits++;
        eviction.afterHit(slot);
        return packets.data(slot);
    }

    public Optional<ContentStore.Cached> peek(Interest interest, long now) {
        int slot = match(interest, now);
        if (slot == NONE) {
            return Optional.empty();
        }
        Duration freshFor = Duration.ofNanos(Math.max(now, packets.freshUntil(slot)) - now);
        return Optional.of(new ContentStore.Cached(packets.data(slot), freshFor));
    }

    private int match(Interest interest, long now) {
        long freshAt = interest.mustBeFresh() ? now : Long.MIN_VALUE;
        int slot = interest.hasImplicitDigest() ? findByDigest(interest.name(), freshAt) : NONE;
        if (slot == NONE) {
            slot =
                    interest.canBePrefix()
                            ? findUnder(interest.name(), freshAt)
                            : findExact(interest.name(), freshAt);
        }
        return slot;
    }

    private int findExact(Name name, long freshAt) {
        int slot = names.find(name);
        while (slot != NONE && packets.freshUntil(slot) <= freshAt) {
            slot = names.nextNamesake(slot, name);
        }
        return slot;
    }

    private int findByDigest(Name fullName, long freshAt) {
        Name name = fullName.prefix(-1);
        for (int slot = names.find(name); slot != NONE; slot = names.nextNamesake(slot, name)) {
            if (packets.freshUntil(slot) > freshAt
                    && packets.data(slot).fullName().equals(fullName)) {
                return slot;
            }
        }
        return NONE;
    }

    private int findUnder(Name prefix, long freshAt) {
        byte[] key = prefix.encodeValue();
        int slot = names.firstUnder(key);
        for (int passed = 0; slot != NONE && packets.freshUntil(slot) <= freshAt; passed++) {
            slot = passed < LONGEST_SEARCH ? names.nextUnder(slot, key) : NONE;
        }
        return slot;
    }

    public void admit(Data data, boolean unsolicited, long now) {
        // A name in a longer encoding than needed would not sort by its bytes.
        if (!admits
                || capacity == 0
                || data.headers().noCache()
                || data.nameOffset() < 0
                || data.wire().length > byteLimit) {
            return;
        }
        long freshUntil = Times.afterMillis(now, data.freshnessMillis());
        int namesake = names.find(data.name());
        if (namesake != NONE && refreshOrMakeRoom(namesake, data, freshUntil, unsolicited)) {
            return;
        }
        int slot = packets.add(data, freshUntil, unsolicited);
        while (slot == NONE && eviction.size() > 0) {
            erase(eviction.victim());
            slot = packets.add(data, freshUntil, unsolicited);
        }
        if (slot == NONE) {
            return;
        }
        // Making room may have erased the namesake.
        namesake = namesake == NONE ? NONE : names.find(data.name());
        if (namesake == NONE) {
            names.add(slot, data);
        } else {
            names.addNamesake(slot, data, namesake);
        }
        eviction.afterInsert(slot);
        evictToLimits();
    }

    /** Returns true if the very packet is held already. */
    private boolean refreshOrMakeRoom(
            int firstNamesake, Data data, long freshUntil, boolean unsolicited) {
        int count = 0;
        int stalest = firstNamesake;
        for (int slot = firstNamesake; slot != NONE; slot = names.nextNamesake(slot, data.name())) {
            if (packets.hasBytes(slot, data.wire())) {
                packets.refresh(slot, freshUntil, unsolicited);
                eviction.afterRefresh(slot);
                return true;
            }
            stalest = packets.freshUntil(slot) < packets.freshUntil(stalest) ? slot : stalest;
            count++;
        }
        if (count >= MOST_NAMESAKES) {
            erase(stalest);
        }
        return false;
    }

    private void evictToLimits() {
        while (eviction.size() > capacity || packets.bytes() > byteLimit) {
            erase(eviction.victim());
        }
    }

    private void erase(int slot) {
        eviction.beforeErase(slot);
        names.remove(slot);
        packets.remove(slot);
    }

    public ContentStore.Erased erase(Name prefix, int limit) {
        byte[] key = prefix.encodeValue();
        int slot = names.firstUnder(key);
        if (slot == NONE
                && !prefix.isEmpty()
                && prefix.typeAt(-1) == NameComponent.IMPLICIT_DIGEST) {
            slot = findByDigest(prefix, Long.MIN_VALUE);
        }
        int count = 0;
        for (; slot != NONE && count < limit; count++) {
            int next = names.nextUnder(slot, key);
            erase(slot);
            slot = next;
        }
        return new ContentStore.Erased(count, slot != NONE);
    }

    /** The number of packets is unsigned. */
    public void limitTo(long maxPackets, long maxBytes) {
        packetLimit = maxPackets;
        capacity = (int) Math.min(Tlv.saturate(maxPackets), MOST_PACKETS);
        byteLimit = maxBytes;
        evictToLimits();
        packets.limitTo(maxBytes);
    }

    public void setFlags(boolean admit, boolean serve) {
        admits = admit;
        serves = serve;
    }

    /** Without a factory, packets are evicted in arrival order. */
    public void usePolicy(
            String name, @Nullable CachePolicyFactory factory, FailureCounter failures) {
        policyName = name;
        eviction.use(factory, failures);
    }

    public CacheStatus status() {
        return new CacheStatus(
                packetLimit,
                byteLimit,
                admits,
                serves,
                eviction.size(),
                packets.bytes(),
                hits,
                misses,
                policyName,
                eviction.hasPolicy());
    }

    private final class View implements CacheView {
        @Override
        public int size() {
            return eviction.size();
        }

        @Override
        public int capacity() {
            return capacity;
        }

        @Override
        public long nanoTime() {
            return loop.nanoTime();
        }

        @Override
        public long freshUntil(int slot) {
            return packets.freshUntil(held(slot));
        }

        @Override
        public boolean isUnsolicited(int slot) {
            return packets.isUnsolicited(held(slot));
        }

        @Override
        public int sizeInBytes(int slot) {
            return packets.length(held(slot));
        }

        @Override
        public int nameHash(int slot) {
            return packets.nameHash(held(slot));
        }

        @Override
        public Data data(int slot) {
            return packets.data(held(slot));
        }

        private int held(int slot) {
            if (!packets.holds(slot)) {
                throw new IllegalArgumentException("slot " + slot + " holds no packet");
            }
            return slot;
        }
    }
}
