package org.waypost.api.face;

import java.util.Map;
import org.waypost.packet.management.PacketCounts;

/** What a face has carried, as read at one moment. */
public record FaceCounters(
        long inInterests,
        long inData,
        long inNacks,
        long outInterests,
        long outData,
        long outNacks,
        long inBytes,
        long outBytes,
        Map<DropReason, Long> drops) {

    /** The six counters that the management protocol reports. */
    public PacketCounts packets() {
        return new PacketCounts(inInterests, inData, inNacks, outInterests, outData, outNacks);
    }
}
