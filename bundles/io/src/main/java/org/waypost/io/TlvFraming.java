package org.waypost.io;

import org.waypost.packet.Tlv;

/** Finds where one TLV ends, in a stream or a padded frame. */
public final class TlvFraming {
    public static final int INCOMPLETE = 0;

    /** The TLV says that it is larger than a packet may be. */
    public static final int TOO_LARGE = -1;

    private static final int FIRST_LONG_FORM = 253;

    private TlvFraming() {}

    /** The size of the TLV at {@code start}, if all of it lies before {@code end}. */
    public static int sizeAt(byte[] bytes, int start, int end) {
        if (start >= end) {
            return INCOMPLETE;
        }
        int lengthAt = start + sizeOfNumber(bytes[start]);
        if (lengthAt >= end) {
            return INCOMPLETE;
        }
        int valueAt = lengthAt + sizeOfNumber(bytes[lengthAt]);
        if (valueAt > end) {
            return INCOMPLETE;
        }
        int length = valueAt == lengthAt + 1 ? bytes[lengthAt] & 0xFF : 0;
        for (int i = lengthAt + 1; i < valueAt && length <= Tlv.MAX_PACKET_SIZE; i++) {
            length = (length << 8) | (bytes[i] & 0xFF);
        }
        int size = valueAt - start + length;
        if (size > Tlv.MAX_PACKET_SIZE) {
            return TOO_LARGE;
        }
        return size <= end - start ? size : INCOMPLETE;
    }

    private static int sizeOfNumber(byte first) {
        int unsigned = first & 0xFF;
        return unsigned < FIRST_LONG_FORM ? 1 : 1 + (2 << (unsigned - FIRST_LONG_FORM));
    }
}
