package org.waypost.pcap;

import java.util.HexFormat;
import org.waypost.api.face.FaceUri;
import org.waypost.io.NetworkFilter;

/** An Ethernet address, in the low 48 bits. */
public record Mac(long bits) implements Comparable<Mac> {
    public static final int SIZE = 6;

    /** Throws {@link IllegalArgumentException} if the text is none. */
    public static Mac parse(String text) {
        return new Mac(Long.parseLong(NetworkFilter.canonicalMac(text).replace(":", ""), 16));
    }

    public static Mac at(byte[] bytes, int offset) {
        long bits = 0;
        for (int i = 0; i < SIZE; i++) {
            bits = (bits << 8) | (bytes[offset + i] & 0xFF);
        }
        return new Mac(bits);
    }

    public void writeTo(byte[] bytes, int offset) {
        for (int i = 0; i < SIZE; i++) {
            bytes[offset + i] = (byte) (bits >>> (8 * (SIZE - 1 - i)));
        }
    }

    public boolean isMulticast() {
        return (bits & (1L << 40)) != 0;
    }

    public FaceUri uri() {
        return FaceUri.of("ether", toString());
    }

    @Override
    public int compareTo(Mac other) {
        return Long.compare(bits, other.bits);
    }

    @Override
    public String toString() {
        byte[] bytes = new byte[SIZE];
        writeTo(bytes, 0);
        return HexFormat.ofDelimiter(":").formatHex(bytes);
    }
}
