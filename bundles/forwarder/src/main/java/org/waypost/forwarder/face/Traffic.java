package org.waypost.forwarder.face;

import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLongArray;
import org.waypost.api.face.DropReason;
import org.waypost.api.face.FaceCounters;
import org.waypost.packet.Data;
import org.waypost.packet.Interest;
import org.waypost.packet.Packet;

/**
 * Counters with one writer, but for drops. A reader on another thread may see them a moment late.
 */
final class Traffic {
    private final AtomicLongArray drops = new AtomicLongArray(DropReason.values().length);
    private long inInterests;
    private long inData;
    private long inNacks;
    private long outInterests;
    private long outData;
    private long outNacks;
    long inBytes;
    long outBytes;

    void countIn(Packet packet) {
        if (packet instanceof Interest) {
            inInterests++;
        } else if (packet instanceof Data) {
            inData++;
        } else {
            inNacks++;
        }
    }

    void countOut(Packet packet) {
        if (packet instanceof Interest) {
            outInterests++;
        } else if (packet instanceof Data) {
            outData++;
        } else {
            outNacks++;
        }
    }

    @SuppressWarnings("EnumOrdinal") // An EnumMap would box on the packet path.
    void countDrop(DropReason reason) {
        drops.incrementAndGet(reason.ordinal());
    }

    void add(Traffic other) {
        inInterests += other.inInterests;
        inData += other.inData;
        inNacks += other.inNacks;
        outInterests += other.outInterests;
        outData += other.outData;
        outNacks += other.outNacks;
        inBytes += other.inBytes;
        outBytes += other.outBytes;
        for (int i = 0; i < drops.length(); i++) {
            if (other.drops.get(i) != 0) {
                drops.addAndGet(i, other.drops.get(i));
            }
        }
    }

    /** Lists only the reasons that have occurred. */
    FaceCounters snapshot() {
        Map<DropReason, Long> byReason = new EnumMap<>(DropReason.class);
        DropReason[] reasons = DropReason.values();
        for (int i = 0; i < drops.length(); i++) {
            if (drops.get(i) != 0) {
                byReason.put(reasons[i], drops.get(i));
            }
        }
        return new FaceCounters(
                inInterests,
                inData,
                inNacks,
                outInterests,
                outData,
                outNacks,
                inBytes,
                outBytes,
                Collections.unmodifiableMap(byReason));
    }
}
