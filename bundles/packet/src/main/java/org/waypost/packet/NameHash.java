package org.waypost.packet;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.security.SecureRandom;

/** The hash of name prefixes. Its key is drawn per process, so a peer cannot plan collisions. */
final class NameHash {
    private static final VarHandle WORDS =
            MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    static final long EMPTY = new SecureRandom().nextLong();
    private static final long MULTIPLIER =
            (new SecureRandom().nextLong() & 0x0FFF_FFFF_FFFF_FFF0L) | 0x5000_0000_0000_0005L;

    private NameHash() {}

    /** Folds in one whole component element; its length field makes the zero padding safe. */
    static long extend(long state, byte[] bytes, int from, int to) {
        long hash = state;
        int at = from;
        for (; at + Long.BYTES <= to; at += Long.BYTES) {
            hash = mix(hash ^ (long) WORDS.get(bytes, at));
        }
        return at == to ? hash : mix(hash ^ tail(bytes, at, to - at));
    }

    private static long tail(byte[] bytes, int at, int count) {
        if (at + Long.BYTES <= bytes.length) {
            return (long) WORDS.get(bytes, at) & ((1L << (8 * count)) - 1);
        }
        long word = 0;
        for (int i = count - 1; i >= 0; i--) {
            word = (word << 8) | (bytes[at + i] & 0xFF);
        }
        return word;
    }

    private static long mix(long value) {
        return (value * MULTIPLIER) ^ Math.multiplyHigh(value, MULTIPLIER);
    }
}
