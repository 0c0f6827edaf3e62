package org.waypost.forwarder.cache;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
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

/** One forwarding thread's part of the content store. Call it on that thread's loop. */
public final class Cache {
    public static final long DEFAULT_PACKETS = 65_536;
    public static final long DEFAULT_BYTES = 1L << 30;
    public static final long MOST_BYTES = 64L << 30;

    private static final int NONE = SlotQueue.NONE;

    /** Different packets with one name; a further one displaces the stalest. */
    private static final int MOST_NAMESAKES = 8;

    /** Stale packets that a MustBeFresh prefix search passes over before it reports a miss. */
    private static final int LONGEST_SEARCH = 4096;

    private final EventLoop loop;
    private final CacheSpace space;
    private final CacheSpace.Share share;
    private final PacketSlots packets;
    private final NameIndex names;
    private final Eviction eviction = new Eviction(new View());

    private boolean admits = true;
    private boolean serves = true;
    private String policyName = "";
    private long hits;
    private long misses;

    Cache(EventLoop loop, CacheSpace space) {
        this.loop = loop;
        this.space = space;

        this.packets = new PacketSlots(space.pages);
        this.names = new NameIndex(packets);
        this.share = space.newShare(new Neighbour());
    }

    EventLoop loop() {
        return loop;
    }

    /** The first match in canonical order of full names. */
    public @Nullable Data find(Interest interest, long now) {
        if (!isServing()) {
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

    /**
     * Reads what lookups of these names will, so that the waits for memory overlap. The result
     * means nothing, but must be kept for the reads to happen.
     *
     * @param slots room for a number for each name
     */
    public int prefetch(List<Name> asked, int[] slots) {
        for (int i = 0; i < asked.size(); i++) {
            slots[i] = names.guess(asked.get(i));
        }
        int sum = 0;
        for (int i = 0; i < asked.size(); i++) {
            sum += slots[i] == NONE ? 0 : packets.prefetch(slots[i]);
        }
        return sum;
    }

    /** The same for Data that may be admitted. */
    public int prefetchPlaces(List<Data> coming) {
        return admits ? names.prepareToAdd(coming) : 0;
    }

    /** Counts a hit whose packet another thread's cache has supplied. */
    public void countForeignHit() {
        hits++;
    }

    /** Tells the policy that the match of an Interest has answered it on another thread. */
    public void touch(Interest interest, long now) {
        int slot = match(interest, now);
        if (slot != NONE) {
            eviction.afterHit(slot);
        }
    }

    public int size() {
        return eviction.size();
    }

    public boolean isServing() {
        return serves && space.capacity() > 0;
    }

    /** The first match, which counts as no hit or miss. */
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
            slot = names.nextNamesake(slot);
        }
        return slot;
    }

    private int findByDigest(Name fullName, long freshAt) {
        Name name = fullName.prefix(-1);
        for (int slot = names.find(name); slot != NONE; slot = names.nextNamesake(slot)) {
            if (packets.freshUntil(slot) > freshAt
                    && packets.data(slot).fullName().equals(fullName)) {
                return slot;
            }
        }
        return NONE;
    }

    private int findUnder(Name prefix, long freshAt) {
        int slot = names.firstUnder(prefix);
        for (int passed = 0; slot != NONE && packets.freshUntil(slot) <= freshAt; passed++) {
            slot = passed < LONGEST_SEARCH ? names.nextUnder(slot, prefix.valueLength()) : NONE;
        }
        return slot;
    }

    public void admit(Data data, boolean unsolicited, long now) {
        // A name in a longer encoding than needed would not sort by its bytes.
        if (!admits
                || data.headers().noCache()
                || data.nameOffset() < 0
                || !space.canHold(data.wire().length)) {
            return;
        }
        long freshUntil = Times.afterMillis(now, data.freshnessMillis());
        int namesake = names.find(data.name());
        if (namesake != NONE && refreshOrMakeRoom(namesake, data, freshUntil, unsolicited)) {
            return;
        }
        int slot = packets.add(data, freshUntil, unsolicited);
        if (slot == NONE) {
            share.askForPage();
        }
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
        share.afterAdmit(eviction.size(), packets.bytes());
        evictToShare();
    }

    /** Returns true if the very packet is held already. */
    private boolean refreshOrMakeRoom(
            int firstNamesake, Data data, long freshUntil, boolean unsolicited) {
        int count = 0;
        int stalest = firstNamesake;
        for (int slot = firstNamesake; slot != NONE; slot = names.nextNamesake(slot)) {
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

    private void evictToShare() {
        while (!share.fits(eviction.size(), packets.bytes())) {
            erase(eviction.victim());
        }
    }

    private void erase(int slot) {
        eviction.beforeErase(slot);
        names.remove(slot);
        packets.remove(slot);
    }

    ContentStore.Erased erase(Name prefix, int limit) {
        int slot = firstToErase(prefix);
        int count = 0;
        for (; slot != NONE && count < limit; count++) {
            int next = names.nextUnder(slot, prefix.valueLength());
            erase(slot);
            slot = next;
        }
        offerUnusedSpace();
        return new ContentStore.Erased(count, slot != NONE);
    }

    /** The names of the packets that {@link #erase(Name, int)} would take. */
    List<Name> namesToErase(Name prefix, int limit) {
        List<Name> found = new ArrayList<>();
        for (int slot = firstToErase(prefix);
                slot != NONE && found.size() < limit;
                slot = names.nextUnder(slot, prefix.valueLength())) {
            found.add(packets.data(slot).name().compact());
        }
        return found;
    }

    private int firstToErase(Name prefix) {
        int slot = names.firstUnder(prefix);
        return slot == NONE
                        && !prefix.isEmpty()
                        && prefix.typeAt(-1) == NameComponent.IMPLICIT_DIGEST
                ? findByDigest(prefix, Long.MIN_VALUE)
                : slot;
    }

    void offerUnusedSpace() {
        share.keepOnly(eviction.size(), packets.bytes());
    }

    /** Evicts whatever has no room after a change of limits. */
    void fitIntoSpace() {
        share.growIntoUnused(eviction.size(), packets.bytes());
        evictToShare();
    }

    void setFlags(boolean admit, boolean serve) {
        admits = admit;
        serves = serve;
    }

    /** Without a factory, packets are evicted in arrival order. */
    void usePolicy(String name, @Nullable CachePolicyFactory factory, FailureCounter failures) {
        policyName = name;
        eviction.use(factory, failures);
    }

    /** The limits are those of all threads together. */
    CacheStatus status() {
        return new CacheStatus(
                space.packetLimit(),
                space.byteLimit(),
                admits,
                serves,
                eviction.size(),
                packets.bytes(),
                hits,
                misses,
                policyName,
                eviction.hasPolicy());
    }

    private final class Neighbour implements CacheSpace.Tenant {
        /** A page's packets may be scattered over the policy's order, so this may not free one. */
        private static final int MOST_EVICTIONS = 2048;

        private final AtomicBoolean pageWanted = new AtomicBoolean();

        @Override
        public int pages() {
            return packets.pages();
        }

        @Override
        public void evictToShareSoon() {
            loop.execute(Cache.this::evictToShare);
        }

        @Override
        public void freePageSoon() {
            if (!pageWanted.getAndSet(true)) {
                loop.execute(this::freePage);
            }
        }

        private void freePage() {
            int before = pages();
            for (int i = 0; i < MOST_EVICTIONS && pages() == before && eviction.size() > 0; i++) {
                erase(eviction.victim());
            }
            pageWanted.set(false);
        }
    }

    private final class View implements CacheView {
        @Override
        public int size() {
            return eviction.size();
        }

        @Override
        public int capacity() {
            return space.capacity();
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
