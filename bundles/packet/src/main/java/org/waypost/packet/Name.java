package org.waypost.packet;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An NDN name, ordered canonically. A decoded name and its prefixes share the packet's bytes; call
 * {@link #compact()} before keeping one for long.
 */
public final class Name implements Comparable<Name> {
    public static final Name ROOT = of(List.of());

    /** Holds the components in their shortest encoding, so that byte order is canonical order. */
    private final byte[] bytes;

    private final int start;
    private final int size;

    /** For each prefix length: its hash in the high half, its length in bytes in the low half. */
    private final long[] marks;

    private Name(byte[] bytes, int start, int size, long[] marks) {
        this.bytes = bytes;
        this.start = start;
        this.size = size;
        this.marks = marks;
    }

    /**
     * Reads the URI form, such as {@code /video/v=2/seg=0}.
     *
     * @throws IllegalArgumentException naming the component that is wrong
     */
    public static Name parse(String uri) {
        return NameUri.parse(uri);
    }

    public static Name of(NameComponent... components) {
        return of(List.of(components));
    }

    public static Name of(List<NameComponent> components) {
        TlvWriter value = new TlvWriter();
        components.forEach(component -> value.raw(component.encode()));
        return indexed(value.toByteArray(), 0, components.size());
    }

    /** Reads a whole Name element. */
    public static Name decode(byte[] wire) throws MalformedPacketException {
        return decodeValue(wire, TlvReader.inside(wire, Tlv.NAME).valueStart(), wire.length);
    }

    static Name decodeValue(byte[] bytes, int from, int to) throws MalformedPacketException {
        int count = 0;
        int at = from;
        // Nearly every component has a one-byte type and length, and is no digest.
        while (at + 1 < to && bytes[at] > NameComponent.PARAMETERS_DIGEST && bytes[at + 1] >= 0) {
            at += 2 + bytes[at + 1];
            count++;
        }
        return at == to ? indexed(bytes, from, count) : decodeAnyValue(bytes, from, to);
    }

    private static Name decodeAnyValue(byte[] bytes, int from, int to)
            throws MalformedPacketException {
        int count = 0;
        int shortestLength = 0;
        for (TlvReader reader = new TlvReader(bytes, from, to); reader.next(); count++) {
            NameComponent.check(reader);
            shortestLength += Tlv.sizeOf(reader.type(), reader.length());
        }
        if (shortestLength == to - from) {
            return indexed(bytes, from, count);
        }
        TlvWriter shortest = new TlvWriter(shortestLength);
        for (TlvReader reader = new TlvReader(bytes, from, to); reader.next(); ) {
            shortest.bytes(reader.type(), reader.value());
        }
        return indexed(shortest.toByteArray(), 0, count);
    }

    private static Name indexed(byte[] bytes, int start, int count) {
        long[] marks = new long[count + 1];
        long hash = NameHash.EMPTY;
        int at = start;
        for (int i = 1; i <= count; i++) {
            int lengthAt = skipVarNumber(bytes, at);
            int end = skipVarNumber(bytes, lengthAt) + varNumber(bytes, lengthAt);
            hash = NameHash.extend(hash, bytes, at, end);
            marks[i] = ((hash ^ (hash << 32)) & 0xFFFF_FFFF_0000_0000L) | (end - start);
            at = end;
        }
        return new Name(bytes, start, count, marks);
    }

    private static int skipVarNumber(byte[] bytes, int at) {
        int first = bytes[at] & 0xFF;
        return at + (first < 253 ? 1 : 1 + (2 << (first - 253)));
    }

    private static int varNumber(byte[] bytes, int at) {
        int first = bytes[at] & 0xFF;
        return first < 253 ? first : (int) TlvReader.bigEndian(bytes, at + 1, 2 << (first - 253));
    }

    /** The number of components. */
    public int size() {
        return size;
    }

    public boolean isEmpty() {
        return size == 0;
    }

    /** A component; a negative index counts from the end. */
    public NameComponent get(int index) {
        int i = absolute(index);
        int valueAt = skipVarNumber(bytes, skipVarNumber(bytes, endOf(i)));
        return new NameComponent(typeAt(i), Arrays.copyOfRange(bytes, valueAt, endOf(i + 1)));
    }

    /** A component's type, without copying it; a negative index counts from the end. */
    public int typeAt(int index) {
        return varNumber(bytes, endOf(absolute(index)));
    }

    /** The first {@code count} components; a negative count drops that many from the end. */
    public Name prefix(int count) {
        int kept = Objects.checkIndex(count < 0 ? size + count : count, size + 1);
        return kept == size ? this : new Name(bytes, start, kept, marks);
    }

    /** The components from {@code from} up to, but without, {@code to}. */
    public Name slice(int from, int to) {
        Objects.checkFromToIndex(from, to, size);
        return indexed(bytes, endOf(from), to - from);
    }

    public Name append(NameComponent component) {
        return append(of(component));
    }

    /** Appends a generic component with this text as it is. */
    public Name append(String text) {
        return append(NameComponent.generic(text));
    }

    public Name append(Name suffix) {
        TlvWriter value = new TlvWriter(valueLength() + suffix.valueLength());
        writeValue(value);
        suffix.writeValue(value);
        return indexed(value.toByteArray(), 0, size + suffix.size);
    }

    /** Whether {@code other} equals this name or starts with it. */
    public boolean isPrefixOf(Name other) {
        if (size == 0 || size > other.size) {
            return size == 0;
        }
        // Names share their marks only if one was cut from the other.
        return marks == other.marks
                || (marks[size] == other.marks[size]
                        && Arrays.equals(
                                bytes,
                                start,
                                endOf(size),
                                other.bytes,
                                other.start,
                                other.endOf(size)));
    }

    /**
     * The hash of the first {@code count} components, worked out when the name was read. It differs
     * from process to process: never store it, send it or order by it.
     */
    public int prefixHash(int count) {
        return (int) (marks[Objects.checkIndex(count, size + 1)] >>> 32);
    }

    /** Whether the first {@code count} components, encoded, are exactly these bytes. */
    public boolean hasPrefixValue(int count, byte[] value) {
        int end = endOf(Objects.checkIndex(count, size + 1));
        return Arrays.equals(bytes, start, end, value, 0, value.length);
    }

    /** An equal name that holds no bytes but its own. */
    public Name compact() {
        return bytes.length == valueLength() ? this : indexed(encodeValue(), 0, size);
    }

    /** The length of the encoded components, without the Name header. */
    public int valueLength() {
        return (int) marks[size];
    }

    /** The encoded components, without the Name header. */
    public byte[] encodeValue() {
        return Arrays.copyOfRange(bytes, start, endOf(size));
    }

    /** The whole Name element. */
    public byte[] encode() {
        return new TlvWriter(Tlv.sizeOf(Tlv.NAME, valueLength())).name(this).toByteArray();
    }

    void writeValue(TlvWriter out) {
        out.raw(bytes, start, endOf(size));
    }

    /** Where the components start in {@code wire}; -1 if it spells them in a longer form. */
    int offsetIn(byte[] wire) {
        return bytes == wire ? start : -1;
    }

    private int endOf(int count) {
        return start + (int) marks[count];
    }

    private int absolute(int index) {
        return Objects.checkIndex(index < 0 ? size + index : index, size);
    }

    /** Copies of all components. */
    public List<NameComponent> components() {
        return IntStream.range(0, size).mapToObj(this::get).toList();
    }

    @Override
    public int compareTo(Name other) {
        return Arrays.compareUnsigned(
                bytes, start, endOf(size), other.bytes, other.start, other.endOf(other.size));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Name that && size == that.size && isPrefixOf(that);
    }

    /** The same in every process, so that a seeded run visits its hash maps in the same order. */
    @Override
    public int hashCode() {
        int hash = size;
        for (int at = start, end = endOf(size); at < end; at++) {
            hash = 257 * hash + bytes[at];
        }
        return hash;
    }

    /** The URI form: printable ASCII only, so it is safe in a log or on a terminal. */
    @Override
    public String toString() {
        StringBuilder uri = new StringBuilder();
        components().forEach(component -> uri.append('/').append(component));
        return isEmpty() ? "/" : uri.toString();
    }
}
