package org.waypost.forwarder.face;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.waypost.packet.LpPacket;

/** Cuts packets to a link's MTU and numbers the frames. */
final class Fragmenter {
    static final int MOST_FRAGMENTS = 400;

    /** LpPacket and Fragment headers of 4 bytes each, and a Sequence. */
    private static final int FRAME_OVERHEAD = 4 + 4 + 10;

    /** FragIndex and FragCount. */
    private static final int SPLIT_OVERHEAD = 4 + 4;

    private static final byte[] NO_BYTES = {};

    private long nextSequence;

    Fragmenter(long firstSequence) {
        nextSequence = firstSequence;
    }

    /**
     * The frames, each with a Sequence and room for a TxSequence if asked; none if it cannot fit.
     */
    List<LpPacket> split(LpPacket whole, int mtu, boolean reliable) {
        byte[] packet = requireNonNull(whole.fragment());
        int room = mtu - FRAME_OVERHEAD - (reliable ? LpPacket.ACK_SIZE : 0);
        int headerSize = headerSize(whole);
        if (packet.length + headerSize <= room) {
            return List.of(whole.withSequence(nextSequence++));
        }
        int laterSize = room - SPLIT_OVERHEAD;
        int firstSize = laterSize - headerSize;
        if (firstSize < 1) {
            return List.of();
        }
        int count = 1 + (packet.length - firstSize + laterSize - 1) / laterSize;
        if (count > MOST_FRAGMENTS) {
            return List.of();
        }
        List<LpPacket> frames = new ArrayList<>(count);
        for (int index = 0, from = 0; index < count; index++) {
            int to = Math.min(packet.length, from + (index == 0 ? firstSize : laterSize));
            LpPacket fields = index == 0 ? whole : LpPacket.IDLE;
            frames.add(
                    fields.withSequence(nextSequence++)
                            .withFragment(index, count, Arrays.copyOfRange(packet, from, to)));
            from = to;
        }
        return frames;
    }

    private static int headerSize(LpPacket whole) {
        if (whole.nack() == null && whole.headers().isEmpty()) {
            return 0;
        }
        return whole.withFragment(0, 1, NO_BYTES).encode().length - 4;
    }
}
