package org.waypost.forwarder.cache;

import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.random.RandomGenerator;
import org.slf4j.LoggerFactory;
import org.waypost.packet.Tlv;

/**
 * The content store's limits, divided among the forwarding threads. A thread that needs room takes
 * what the others do not use. Once all are full, shares drift towards the rates at which the
 * threads admit packets, so that packets stay about as long in each. Any thread may call it.
 */
final class CacheSpace {
    /** The most direct memory for packets, in bytes. The launcher sets it. */
    private static final String MEMORY_PROPERTY = "waypost.cache.memory";

    private static final int MOST_PACKETS = 1 << 27;

    /** The index takes under 200 bytes a packet, even while it grows, and a quarter of the heap. */
    private static final int HEAP_PER_PACKET = 4 * 200;

    /** Shares change by this fraction of the whole at a time. */
    private static final int STEPS = 256;

    /** A full thread asks a full one for room once in this many steps' worth of packets. */
    private static final int DRIFT_PERIOD = 4;

    final PagePool pages = new PagePool(Long.getLong(MEMORY_PROPERTY, Long.MAX_VALUE));

    private final List<Share> shares = new CopyOnWriteArrayList<>();
    private final RandomGenerator random = new SplittableRandom(0);
    private final int mostPackets =
            (int) Math.min(MOST_PACKETS, Runtime.getRuntime().maxMemory() / HEAP_PER_PACKET);
    private long packetLimit = Cache.DEFAULT_PACKETS;
    private volatile int capacity = (int) Math.min(Cache.DEFAULT_PACKETS, mostPackets);
    private volatile long byteLimit = Cache.DEFAULT_BYTES;

    /** A cache, as other threads may use it. */
    interface Tenant {
        int pages();

        void evictToShareSoon();

        void freePageSoon();
    }

    synchronized Share newShare(Tenant tenant) {
        Share share = new Share(tenant);
        share.resize(shares.isEmpty() ? capacity : 0);
        shares.add(share);
        pages.limitTo(byteLimit, shares.size());
        return share;
    }

    /** Each cache must then evict to its share. The number of packets is unsigned. */
    synchronized void limitTo(long maxPackets, long maxBytes) {
        long former = Math.max(1, capacity);
        long wanted = Tlv.saturate(maxPackets);
        if (maxPackets != packetLimit && wanted > mostPackets && mostPackets < MOST_PACKETS) {
            LoggerFactory.getLogger(CacheSpace.class)
                    .warn(
                            "The cache stays at {} packets, as the heap has no room for more."
                                    + " Set cs_max_packets and restart the router, with more"
                                    + " memory if it is capped.",
                            mostPackets);
        }
        packetLimit = maxPackets;
        capacity = (int) Math.min(wanted, mostPackets);
        byteLimit = maxBytes;
        int rest = capacity;
        for (Share share : shares) {
            share.resize((int) ((long) share.packets * capacity / former));
            rest -= share.packets;
        }
        Share largest = largest();
        largest.resize(largest.packets + rest);
        pages.limitTo(maxBytes, shares.size());
    }

    synchronized long packetLimit() {
        return packetLimit;
    }

    long byteLimit() {
        return byteLimit;
    }

    boolean canHold(int packetBytes) {
        return capacity > 0 && packetBytes <= byteLimit;
    }

    int capacity() {
        return capacity;
    }

    private int step() {
        return Math.max(1, capacity / STEPS);
    }

    private Share largest() {
        return shares.stream().max(Comparator.comparingInt(share -> share.packets)).orElseThrow();
    }

    private synchronized boolean takeUnused(Share taker) {
        for (Share other : shares) {
            int unused = other.packets - other.claimed;
            if (other != taker && unused > 0) {
                return move(other, taker, Math.min(unused, step()));
            }
        }
        return false;
    }

    private synchronized boolean takeFromLargest(Share taker) {
        return shares.stream()
                .filter(other -> other != taker && other.packets > 0)
                .max(Comparator.comparingInt(other -> other.packets))
                .map(other -> move(other, taker, Math.min(other.packets, step())))
                .orElse(false);
    }

    /** A share keeps a quarter of an equal one, for packets that are hit and never replaced. */
    private synchronized boolean takeAtRandom(Share taker) {
        int place = random.nextInt(Math.max(1, capacity));
        for (Share other : shares) {
            place -= other.packets;
            if (place < 0) {
                return other != taker
                        && other.packets - step() >= capacity / shares.size() / 4
                        && move(other, taker, step());
            }
        }
        return false;
    }

    private static boolean move(Share from, Share to, int packets) {
        from.resize(from.packets - packets);
        to.resize(to.packets + packets);
        to.claimed = to.packets;
        from.tenant.evictToShareSoon();
        return true;
    }

    /** What one forwarding thread may hold. Its methods are for that thread. */
    final class Share {
        private final Tenant tenant;
        private volatile int packets;
        private volatile long bytes;

        /** How much of the share is in use or about to be, in packets. */
        private volatile int claimed;

        private int overflowsToWait;
        private int waits;

        private Share(Tenant tenant) {
            this.tenant = tenant;
        }

        /** For when memory ends before the limits do: evens out the pages. */
        void askForPage() {
            for (Share other : shares) {
                if (other.tenant.pages() > tenant.pages() + 1) {
                    other.tenant.freePageSoon();
                }
            }
        }

        boolean fits(int heldPackets, long heldBytes) {
            return heldPackets <= packets && heldBytes <= bytes;
        }

        /** Makes room for what is held after a packet has come, as far as that is fair. */
        void afterAdmit(int heldPackets, long heldBytes) {
            if (fits(heldPackets, heldBytes)) {
                if (claimed < packets) {
                    claimed = Math.max(claimed, needFor(heldPackets, heldBytes));
                }
            } else if (packets < capacity) {
                claimed = packets;
                grow(heldPackets, heldBytes);
            }
        }

        private void grow(int heldPackets, long heldBytes) {
            if (heldPackets > 1 && overflowsToWait-- > 0) {
                return;
            }
            if (!growIntoUnused(heldPackets, heldBytes)) {
                // The new packet is the only one, so there is nothing else to evict.
                for (boolean taken = heldPackets == 1; taken && !fits(1, heldBytes); ) {
                    taken = takeFromLargest(this);
                }
                if (++waits % DRIFT_PERIOD == 0 && heldPackets > 1) {
                    takeAtRandom(this);
                }
                overflowsToWait = step() - 1;
            }
        }

        /** Returns whether the share is now large enough. */
        boolean growIntoUnused(int heldPackets, long heldBytes) {
            while (!fits(heldPackets, heldBytes)) {
                if (!takeUnused(this)) {
                    return false;
                }
            }
            return true;
        }

        /** Offers the others whatever is not needed for this much. */
        void keepOnly(int heldPackets, long heldBytes) {
            claimed = needFor(heldPackets, heldBytes);
            overflowsToWait = 0;
        }

        private int needFor(int heldPackets, long heldBytes) {
            double byBytes = Math.ceil((double) heldBytes / Math.max(1, byteLimit) * capacity);
            return (int) Math.max(heldPackets, byBytes);
        }

        private void resize(int newPackets) {
            packets = newPackets;
            bytes = (long) (byteLimit * ((double) newPackets / Math.max(1, capacity)));
        }
    }
}
