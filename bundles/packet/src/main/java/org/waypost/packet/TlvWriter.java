package org.waypost.packet;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Appends TLV elements, always in their shortest form. */
public final class TlvWriter {
    private byte[] bytes;
    private int size;

    public TlvWriter() {
        this(64);
    }

    public TlvWriter(int expectedSize) {
        bytes = new byte[expectedSize];
    }

    /** A type and a length; the caller appends that many bytes. */
    public TlvWriter header(int type, int length) {
        return varNumber(type).varNumber(length);
    }

    public TlvWriter bytes(int type, byte[] value) {
        return header(type, value.length).raw(value);
    }

    public TlvWriter text(int type, String value) {
        return bytes(type, value.getBytes(StandardCharsets.UTF_8));
    }

    /** An element that holds an unsigned NonNegativeInteger. */
    public TlvWriter number(int type, long unsigned) {
        return fixedNumber(type, unsigned, widthOf(unsigned));
    }

    public TlvWriter fixedNumber(int type, long value, int width) {
        return header(type, width).bigEndian(value, width);
    }

    /** An empty element. */
    public TlvWriter flag(int type) {
        return header(type, 0);
    }

    /** A Name element. */
    public TlvWriter name(Name name) {
        header(Tlv.NAME, name.valueLength());
        name.writeValue(this);
        return this;
    }

    /** An element whose value is all that {@code children} holds. */
    public TlvWriter nested(int type, TlvWriter children) {
        return header(type, children.size).raw(children.bytes, 0, children.size);
    }

    public TlvWriter raw(byte[] encoded) {
        return raw(encoded, 0, encoded.length);
    }

    public TlvWriter raw(byte[] encoded, int from, int to) {
        reserve(to - from);
        System.arraycopy(encoded, from, bytes, size, to - from);
        size += to - from;
        return this;
    }

    public int size() {
        return size;
    }

    /** All that was written. Later writes do not change the result. */
    public byte[] toByteArray() {
        // A full buffer can be handed out, because the next write moves to a larger one.
        return size == bytes.length ? bytes : Arrays.copyOf(bytes, size);
    }

    /** All that was written, as the value of one element. */
    public byte[] wrap(int type) {
        return new TlvWriter(Tlv.sizeOf(type, size)).nested(type, this).toByteArray();
    }

    static int widthOf(long unsigned) {
        if (unsigned >>> 32 != 0) {
            return 8;
        }
        if (unsigned > 0xFFFF) {
            return 4;
        }
        return unsigned > 0xFF ? 2 : 1;
    }

    TlvWriter bigEndian(long value, int width) {
        reserve(width);
        for (int shift = 8 * (width - 1); shift >= 0; shift -= 8) {
            bytes[size++] = (byte) (value >>> shift);
        }
        return this;
    }

    private TlvWriter varNumber(int unsigned) {
        return switch (Tlv.sizeOfVarNumber(unsigned)) {
            case 1 -> bigEndian(unsigned, 1);
            case 3 -> bigEndian(253, 1).bigEndian(unsigned, 2);
            default -> bigEndian(254, 1).bigEndian(unsigned, 4);
        };
    }

    private void reserve(int more) {
        if (more > bytes.length - size) {
            bytes = Arrays.copyOf(bytes, Math.max(size + more, 2 * bytes.length));
        }
    }
}
