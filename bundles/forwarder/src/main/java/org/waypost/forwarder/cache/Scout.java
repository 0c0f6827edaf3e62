package org.waypost.forwarder.cache;

import java.util.List;
import org.waypost.api.cache.SlotQueue;
import org.waypost.packet.Data;

/**
 * Finds the places of a run of Data in the order of names before they are added, all in step, so
 * that the searches' waits for memory overlap. It works only while most Data need a search. What it
 * finds is a hint: the slot may hold another packet by the time that it is used.
 */
final class Scout {
    private final NameOrder order;
    private int[] hashes = {};
    private int[] starts = {};
    private int[] scratch = {};
    private int count;

    // Since the last run.
    private int offered;
    private int searched;

    Scout(NameOrder order) {
        this.order = order;
    }

    /** The result means nothing, but must be kept for the reads to happen. */
    int lookAhead(List<Data> coming) {
        count = 2 * searched > offered ? coming.size() : 0;
        offered = coming.size();
        searched = 0;
        if (count == 0) {
            return 0;
        }
        if (hashes.length < count) {
            hashes = new int[count];
            starts = new int[count];
            scratch = new int[count];
        }
        for (int i = 0; i < count; i++) {
            hashes[i] = hashOf(coming.get(i));
        }
        return order.findStarts(coming, starts, scratch);
    }

    /** For a Data that needs a search: a slot near its place, or {@link SlotQueue#NONE}. */
    int startFor(Data data) {
        searched = Math.min(searched, offered) + 1;
        int hash = hashOf(data);
        for (int i = 0; i < count; i++) {
            if (hashes[i] == hash) {
                return starts[i];
            }
        }
        return SlotQueue.NONE;
    }

    private static int hashOf(Data data) {
        return data.name().prefixHash(data.name().size());
    }
}
