package org.waypost.packet;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;

/**
 * A cursor over consecutive TLV elements. It never reads outside its range, whatever a length says.
 *
 * <pre>{@code
 * while (reader.next()) {
 *     switch (reader.type()) {
 *         case COST -> cost = reader.number();
 *         default -> reader.skipUnknown();
 *     }
 * }
 * }</pre>
 */
public final class TlvReader {
    private final byte[] bytes;
    private int limit;
    private int type;
    private int start;
    private int valueStart;
    private int end;

    public TlvReader(byte[] bytes) {
        this(bytes, 0, bytes.length);
    }

    public TlvReader(byte[] bytes, int from, int to) {
        Objects.checkFromToIndex(from, to, bytes.length);
        this.bytes = bytes;
        this.limit = to;
        this.start = from;
        this.valueStart = from;
        this.end = from;
    }

    /** A reader over the children of {@code wire}, which must be exactly one element of a type. */
    public static TlvReader inside(byte[] wire, int type) throws MalformedPacketException {
        TlvReader reader = new TlvReader(wire);
        reader.expect(type);
        if (reader.hasNext()) {
            throw new MalformedPacketException("bytes follow the element of type " + type);
        }
        reader.end = reader.valueStart;
        return reader;
    }

    /** A reader that stands on an element which was found sound before. */
    static TlvReader atChecked(byte[] bytes, int offset) {
        TlvReader reader = new TlvReader(bytes, offset, bytes.length);
        try {
            reader.next();
        } catch (MalformedPacketException e) {
            throw new IllegalStateException("a packet's bytes were changed after it was read", e);
        }
        return reader;
    }

    public boolean hasNext() {
        return end < limit;
    }

    /** Moves to the next element; false at the end of the range. */
    public boolean next() throws MalformedPacketException {
        int at = end;
        if (at >= limit) {
            return false;
        }
        start = at;
        if (at + 1 < limit && bytes[at] > 0 && (bytes[at + 1] & 0xFF) < 253) {
            type = bytes[at];
            valueStart = at + 2;
            return endAfter(bytes[at + 1] & 0xFF);
        }
        return nextWithLongHeader();
    }

    private boolean nextWithLongHeader() throws MalformedPacketException {
        valueStart = start;
        long wideType = readVarNumber();
        if (wideType <= 0 || wideType > 0xFFFF_FFFFL) {
            throw new MalformedPacketException("a TLV-TYPE is outside 1 to 2^32-1");
        }
        type = (int) wideType;
        return endAfter(readVarNumber());
    }

    private boolean endAfter(long length) throws MalformedPacketException {
        if (length < 0 || length > limit - valueStart) {
            throw new MalformedPacketException("a TLV-LENGTH runs past the end");
        }
        end = valueStart + (int) length;
        return true;
    }

    private long readVarNumber() throws MalformedPacketException {
        int first = valueStart < limit ? bytes[valueStart] & 0xFF : 0;
        int width = first < 253 ? 0 : 2 << (first - 253);
        if (width >= limit - valueStart) {
            throw new MalformedPacketException("a TLV header is cut short");
        }
        long number = width == 0 ? first : bigEndian(bytes, valueStart + 1, width);
        valueStart += 1 + width;
        return number;
    }

    /** Moves to the next element, which must be of this type. */
    public TlvReader expect(int expected) throws MalformedPacketException {
        if (!next() || type != expected) {
            throw new MalformedPacketException("an element of type " + expected + " is missing");
        }
        return this;
    }

    /** Passes over the current element as unknown or misplaced, which a critical one forbids. */
    public void skipUnknown() throws MalformedPacketException {
        if (Tlv.isCritical(type)) {
            throw new MalformedPacketException(
                    "unknown or misplaced critical type " + Integer.toUnsignedString(type));
        }
    }

    /** The current element's type, unsigned. */
    public int type() {
        return type;
    }

    /** Where the current element's header starts in the array. */
    public int start() {
        return start;
    }

    public int valueStart() {
        return valueStart;
    }

    public int end() {
        return end;
    }

    public int length() {
        return end - valueStart;
    }

    /** The value as a NonNegativeInteger: unsigned, so from 2^63 on it is a negative long. */
    public long number() throws MalformedPacketException {
        if (!isNumberWidth(length())) {
            throw new MalformedPacketException(
                    "the number of type " + type + " is not 1, 2, 4 or 8 bytes long");
        }
        return bigEndian(bytes, valueStart, length());
    }

    /** The value as a big-endian number of exactly this many bytes, 0 to 8. */
    public long fixedNumber(int width) throws MalformedPacketException {
        if (length() != width) {
            throw new MalformedPacketException(
                    "the element of type " + type + " is not " + width + " bytes long");
        }
        return bigEndian(bytes, valueStart, width);
    }

    /** A copy of the value. */
    public byte[] value() {
        return Arrays.copyOfRange(bytes, valueStart, end);
    }

    /** A copy of the whole element. */
    public byte[] element() {
        return Arrays.copyOfRange(bytes, start, end);
    }

    public String text() {
        return new String(bytes, valueStart, length(), StandardCharsets.UTF_8);
    }

    /** The value as name components. The name shares the array. */
    public Name name() throws MalformedPacketException {
        return Name.decodeValue(bytes, valueStart, end);
    }

    /** A new reader over the value. */
    public TlvReader children() {
        return new TlvReader(bytes, valueStart, end);
    }

    /** Like {@link #children}, with no new object. Returns what {@link #leave} needs. */
    int enter() {
        int outerLimit = limit;
        limit = end;
        end = valueStart;
        return outerLimit;
    }

    /** Goes on after the element that was entered. */
    void leave(int outerLimit) {
        end = limit;
        limit = outerLimit;
    }

    static boolean isNumberWidth(int width) {
        return width == 1 || width == 2 || width == 4 || width == 8;
    }

    static long bigEndian(byte[] bytes, int from, int width) {
        long number = 0;
        for (int i = 0; i < width; i++) {
            number = (number << 8) | (bytes[from + i] & 0xFF);
        }
        return number;
    }
}
