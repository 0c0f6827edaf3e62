package org.waypost.forwarder.pipeline;

import java.util.ArrayList;
import java.util.List;
import org.waypost.forwarder.cache.Cache;
import org.waypost.forwarder.table.ForwardingTable;
import org.waypost.packet.Data;
import org.waypost.packet.Interest;
import org.waypost.packet.Name;
import org.waypost.packet.Packet;

/**
 * Brings what a run of packets will need from large tables into the processor's cache. One packet
 * waits for memory several times in a row; here the waits of different packets overlap.
 */
final class Prefetcher {
    /** A smaller table stays in the processor's cache. */
    private static final int LARGE_TABLE = 8192;

    private final Cache cache;
    private final ForwardingTable fib;
    private final List<Name> asked = new ArrayList<>();
    private final List<Data> answers = new ArrayList<>();
    private int[] scratch = {};

    /** Only keeps the compiler from dropping the reads. */
    @SuppressWarnings("unused")
    private int fetched;

    Prefetcher(Cache cache, ForwardingTable fib) {
        this.cache = cache;
        this.fib = fib;
    }

    void prefetch(List<Packet> packets) {
        if (scratch.length < packets.size()) {
            scratch = new int[packets.size()];
        }
        for (Packet packet : packets) {
            if (packet instanceof Interest) {
                asked.add(packet.name());
            } else if (packet instanceof Data data && data.nameOffset() >= 0) {
                answers.add(data);
            }
        }
        if (cache.size() >= LARGE_TABLE) {
            fetched +=
                    cache.prefetch(asked, scratch)
                            + (answers.isEmpty() ? 0 : cache.prefetchPlaces(answers));
        }
        if (fib.size() >= LARGE_TABLE) {
            fetched += fib.prefetch(asked, scratch);
        }
        asked.clear();
        answers.clear();
    }
}
