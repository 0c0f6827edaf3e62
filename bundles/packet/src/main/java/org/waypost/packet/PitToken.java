package org.waypost.packet;

import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** The 1 to 32 opaque bytes that a downstream puts on an Interest and gets back with the answer. */
public final class PitToken {
    public static final int MAX_SIZE = 32;

    private final byte[] value;

    public PitToken(byte[] value) {
        if (value.length < 1 || value.length > MAX_SIZE) {
            throw new IllegalArgumentException("a PIT token is 1 to 32 bytes long");
        }
        this.value = value.clone();
    }

    public byte[] value() {
        return value.clone();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PitToken that && Arrays.equals(value, that.value);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(value);
    }

    @Override
    public String toString() {
        return HexFormat.of().formatHex(value);
    }
}
