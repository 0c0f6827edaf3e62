package org.waypost.packet;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** One typed component of a name. Ordered canonically: by type, then length, then bytes. */
public final class NameComponent implements Comparable<NameComponent> {
    public static final int IMPLICIT_DIGEST = 1;
    public static final int PARAMETERS_DIGEST = 2;
    public static final int GENERIC = 8;
    public static final int KEYWORD = 32;
    public static final int SEGMENT = 50;
    public static final int BYTE_OFFSET = 52;
    public static final int VERSION = 54;
    public static final int TIMESTAMP = 56;
    public static final int SEQUENCE_NUMBER = 58;

    private static final byte SEGMENT_MARKER = 0x00;
    private static final byte VERSION_MARKER = (byte) 0xFD;
    private static final byte SEQUENCE_MARKER = (byte) 0xFE;

    private final int type;
    private final byte[] value;

    NameComponent(int type, byte[] value) {
        this.type = type;
        this.value = value;
    }

    /**
     * A component of any type.
     *
     * @throws IllegalArgumentException for a type outside 1 to 65535 or a digest of the wrong size
     */
    public static NameComponent of(int type, byte[] value) {
        String fault = faultOf(type, value.length);
        if (fault != null) {
            throw new IllegalArgumentException(fault);
        }
        return new NameComponent(type, value.clone());
    }

    public static NameComponent generic(byte[] value) {
        return of(GENERIC, value);
    }

    /** A generic component with this text as it is, in UTF-8; no escapes are read. */
    public static NameComponent generic(String text) {
        return generic(text.getBytes(StandardCharsets.UTF_8));
    }

    public static NameComponent keyword(String text) {
        return of(KEYWORD, text.getBytes(StandardCharsets.UTF_8));
    }

    /** A component that holds an unsigned NonNegativeInteger. */
    public static NameComponent number(int type, long unsigned) {
        int width = TlvWriter.widthOf(unsigned);
        return of(type, new TlvWriter(width).bigEndian(unsigned, width).toByteArray());
    }

    public static NameComponent segment(long number) {
        return number(SEGMENT, number);
    }

    public static NameComponent version(long number) {
        return number(VERSION, number);
    }

    public static NameComponent sequenceNumber(long number) {
        return number(SEQUENCE_NUMBER, number);
    }

    /**
     * Reads the URI form, such as {@code a%20b} or {@code seg=3}.
     *
     * @throws IllegalArgumentException naming what is wrong with the text
     */
    public static NameComponent parse(String uri) {
        return NameUri.parseComponent(uri);
    }

    /** The element on which the reader stands. */
    public static NameComponent decode(TlvReader element) throws MalformedPacketException {
        check(element);
        return new NameComponent(element.type(), element.value());
    }

    static void check(TlvReader element) throws MalformedPacketException {
        String fault = faultOf(element.type(), element.length());
        if (fault != null) {
            throw new MalformedPacketException(fault);
        }
    }

    private static @Nullable String faultOf(int type, int length) {
        if (type < 1 || type > 0xFFFF) {
            return "a name component's type is outside 1 to 65535";
        }
        return type <= PARAMETERS_DIGEST && length != Sha256.SIZE
                ? "a digest component is not 32 bytes long"
                : null;
    }

    public int type() {
        return type;
    }

    public int length() {
        return value.length;
    }

    /** A copy of the value. */
    public byte[] value() {
        return value.clone();
    }

    /** The value read as UTF-8, unescaped: not safe to print. */
    public String text() {
        return new String(value, StandardCharsets.UTF_8);
    }

    /** The value as an unsigned NonNegativeInteger, whatever the type. */
    public OptionalLong asNumber() {
        return numberFrom(0);
    }

    /** The segment number, in the typed or the legacy marker form. */
    public OptionalLong asSegment() {
        return typedOrMarked(SEGMENT, SEGMENT_MARKER);
    }

    /** The version, in the typed or the legacy marker form. */
    public OptionalLong asVersion() {
        return typedOrMarked(VERSION, VERSION_MARKER);
    }

    /** The sequence number, in the typed or the legacy marker form. */
    public OptionalLong asSequenceNumber() {
        return typedOrMarked(SEQUENCE_NUMBER, SEQUENCE_MARKER);
    }

    private OptionalLong typedOrMarked(int wantedType, byte marker) {
        if (type == wantedType) {
            return numberFrom(0);
        }
        boolean marked = type == GENERIC && value.length > 0 && value[0] == marker;
        return marked ? numberFrom(1) : OptionalLong.empty();
    }

    private OptionalLong numberFrom(int offset) {
        int width = value.length - offset;
        return TlvReader.isNumberWidth(width)
                ? OptionalLong.of(TlvReader.bigEndian(value, offset, width))
                : OptionalLong.empty();
    }

    /** The whole TLV element. */
    public byte[] encode() {
        return new TlvWriter(Tlv.sizeOf(type, value.length)).bytes(type, value).toByteArray();
    }

    @Override
    public int compareTo(NameComponent other) {
        if (type != other.type) {
            return Integer.compare(type, other.type);
        }
        return value.length != other.value.length
                ? Integer.compare(value.length, other.value.length)
                : Arrays.compareUnsigned(value, other.value);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof NameComponent that && compareTo(that) == 0;
    }

    @Override
    public int hashCode() {
        return 31 * type + Arrays.hashCode(value);
    }

    /** The URI form: printable ASCII only. */
    @Override
    public String toString() {
        return NameUri.format(this);
    }
}
