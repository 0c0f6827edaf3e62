package org.waypost.forwarder.pipeline;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.waypost.forwarder.face.RouterFace;
import org.waypost.packet.Data;
import org.waypost.packet.Interest;
import org.waypost.packet.Name;

/** The pending Interest table: a hash table by name, bounded in memory as a whole and per face. */
final class Pit {
    private static final int SMALLEST = 512;
    private static final int DIGEST_FILTER = 256;

    /** The heap that an Interest takes beside its bytes: its objects, entry and two records. */
    private static final int ENTRY_BYTES = 320;

    /** Room for one Interest of any length. */
    private static final int LEAST_RESERVE = 10_000;

    private final int shard;
    private long maxBytes;
    private @Nullable WideEntries wideEntries;
    private @Nullable PitEntry[] buckets = new PitEntry[SMALLEST];
    private int size;
    private long bytes;
    private @Nullable PitEntry oldest;
    private @Nullable PitEntry youngest;

    /** The passes that are under way. */
    final List<PitWalk> walks = new ArrayList<>();

    /** CanBePrefix entries by name length, so that Data probes only the lengths in use. */
    private int[] prefixEntries = new int[8];

    /** Entries with an implicit digest by the hash of the rest, so that Data is rarely digested. */
    private final int[] digestEntries = new int[DIGEST_FILTER];

    Pit(int shard) {
        this.shard = shard;
    }

    /** One face may take half. Entries beyond a lowered limit stay until they end. */
    void limitTo(long newMaxBytes) {
        maxBytes = newMaxBytes;
    }

    void countWideEntriesIn(WideEntries counts) {
        wideEntries = counts;
        forEach(entry -> counts.count(entry.interest, 1));
    }

    static long costOf(Interest interest) {
        long cost =
                ENTRY_BYTES + interest.wire().length + (long) Long.BYTES * interest.name().size();
        // A hint of many short names takes far more room parsed than on the wire.
        return interest.forwardingHint().isEmpty() ? cost : cost + 32L * interest.wire().length;
    }

    long bytes() {
        return bytes;
    }

    int size() {
        return size;
    }

    boolean hasRoomFor(Interest interest, RouterFace face) {
        long cost = costOf(interest);
        return (bytes + cost <= maxBytes && face.pendingIn(shard).bytes + cost <= maxBytes / 2)
                || hasReserveFor(cost, face);
    }

    /**
     * Two faces can fill the table for days. Beyond it, a face with little pending still gets in,
     * so that routing goes on; half of that is for local faces alone, so that management does.
     */
    private boolean hasReserveFor(long cost, RouterFace face) {
        return face.pendingIn(shard).bytes + cost <= Math.max(maxBytes / 1024, LEAST_RESERVE)
                && bytes + cost
                        <= maxBytes
                                + Math.max(maxBytes / 16, LEAST_RESERVE) * (face.isLocal() ? 2 : 1);
    }

    void charge(RouterFace face, long change) {
        bytes += change;
        face.pendingIn(shard).bytes += change;
    }

    @Nullable PitEntry find(Interest interest) {
        Name name = interest.name();
        int hash = name.prefixHash(name.size());
        for (PitEntry entry = bucketOf(hash); entry != null; entry = entry.nextInBucket) {
            Interest other = entry.interest;
            if (entry.hash == hash
                    && other.canBePrefix() == interest.canBePrefix()
                    && other.mustBeFresh() == interest.mustBeFresh()
                    && other.name().equals(name)) {
                return entry;
            }
        }
        return null;
    }

    /** Adds the entries that the Data satisfies to {@code matches}. */
    void match(Data data, List<PitEntry> matches) {
        Name name = data.name();
        int size = name.size();
        for (int length = 1; length < Math.min(size, prefixEntries.length); length++) {
            if (prefixEntries[length] > 0) {
                collect(name, length, true, matches);
            }
        }
        collect(name, size, false, matches);
        if (digestEntries[name.prefixHash(size) & (DIGEST_FILTER - 1)] > 0) {
            collect(data.fullName(), size + 1, false, matches);
        }
    }

    private void collect(Name name, int length, boolean onlyPrefixes, List<PitEntry> matches) {
        int hash = name.prefixHash(length);
        for (PitEntry entry = bucketOf(hash); entry != null; entry = entry.nextInBucket) {
            Interest interest = entry.interest;
            if (entry.hash == hash
                    && interest.name().size() == length
                    && (interest.canBePrefix() || !onlyPrefixes)
                    && interest.name().isPrefixOf(name)) {
                matches.add(entry);
            }
        }
    }

    void add(PitEntry entry) {
        if (++size > buckets.length) {
            resize(2 * buckets.length);
        }
        entry.inPit = true;
        entry.older = youngest;
        if (youngest == null) {
            oldest = entry;
        } else {
            youngest.younger = entry;
        }
        youngest = entry;
        link(entry);
        countKind(entry.interest, 1);
    }

    void remove(PitEntry entry) {
        PitEntry previous = bucketOf(entry.hash);
        if (previous == entry) {
            buckets[entry.hash & (buckets.length - 1)] = entry.nextInBucket;
        } else {
            while (requireNonNull(previous).nextInBucket != entry) {
                previous = previous.nextInBucket;
            }
            previous.nextInBucket = entry.nextInBucket;
        }
        entry.nextInBucket = null;
        leaveOrder(entry);
        countKind(entry.interest, -1);
        if (--size < buckets.length / 64 && buckets.length > SMALLEST) {
            resize(buckets.length / 2);
        }
    }

    private void leaveOrder(PitEntry entry) {
        for (int i = 0; i < walks.size(); i++) {
            walks.get(i).beforeRemoval(entry);
        }
        if (entry.older == null) {
            oldest = entry.younger;
        } else {
            entry.older.younger = entry.younger;
        }
        if (entry.younger == null) {
            youngest = entry.older;
        } else {
            entry.younger.older = entry.older;
        }
        // A dead entry in the old generation would keep all younger ones from being collected.
        entry.older = null;
        entry.younger = null;
    }

    @Nullable PitEntry oldest() {
        return oldest;
    }

    private void forEach(Consumer<PitEntry> action) {
        for (PitEntry entry = oldest; entry != null; entry = entry.younger) {
            action.accept(entry);
        }
    }

    private void countKind(Interest interest, int change) {
        int length = interest.name().size();
        if (interest.canBePrefix()) {
            if (length >= prefixEntries.length) {
                prefixEntries = Arrays.copyOf(prefixEntries, length + 1);
            }
            prefixEntries[length] += change;
            if (wideEntries != null) {
                wideEntries.count(interest, change);
            }
        }
        if (interest.hasImplicitDigest()) {
            digestEntries[interest.name().prefixHash(length - 1) & (DIGEST_FILTER - 1)] += change;
        }
    }

    private @Nullable PitEntry bucketOf(int hash) {
        return buckets[hash & (buckets.length - 1)];
    }

    private void link(PitEntry entry) {
        entry.nextInBucket = bucketOf(entry.hash);
        buckets[entry.hash & (buckets.length - 1)] = entry;
    }

    private void resize(int length) {
        buckets = new PitEntry[length];
        forEach(this::link);
    }
}
