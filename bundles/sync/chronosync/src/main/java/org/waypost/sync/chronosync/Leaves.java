package org.waypost.sync.chronosync;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.waypost.client.sync.SyncMember;
import org.waypost.packet.MalformedPacketException;
import org.waypost.packet.Name;
import org.waypost.packet.NameComponent;
import org.waypost.packet.Sha256;
import org.waypost.packet.Tlv;
import org.waypost.packet.TlvReader;
import org.waypost.packet.TlvWriter;

/** ChronoSync's state on the wire. NLSR gives each name the session number 0. */
final class Leaves {
    private static final int REPLY = 128;
    private static final int LEAF = 129;
    private static final int SEQUENCE_NUMBER = 130;
    private static final NameComponent SESSION = NameComponent.number(NameComponent.GENERIC, 0);

    private Leaves() {}

    static Name leafOf(Name prefix) {
        return prefix.append(SESSION);
    }

    static byte[] digestOf(Name leaf, long number) {
        byte[] name = leaf.encode();
        return Sha256.of(
                ByteBuffer.allocate(name.length + Long.BYTES)
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .put(name)
                        .putLong(number)
                        .array());
    }

    static byte[] encode(Map<Name, Long> numbers) {
        TlvWriter leaves = new TlvWriter();
        new TreeMap<>(numbers)
                .forEach(
                        (prefix, number) ->
                                leaves.nested(
                                        LEAF,
                                        new TlvWriter()
                                                .name(leafOf(prefix))
                                                .number(SEQUENCE_NUMBER, number)));
        return compress(leaves.wrap(REPLY));
    }

    /** Leaves of other sessions are left out. */
    static Map<Name, Long> decode(byte[] content) throws MalformedPacketException {
        TlvReader leaves = TlvReader.inside(expand(content), REPLY);
        Map<Name, Long> numbers = new LinkedHashMap<>();
        while (leaves.hasNext() && numbers.size() < SyncMember.MAX_NAMES) {
            TlvReader fields = leaves.expect(LEAF).children();
            Name leaf = fields.expect(Tlv.NAME).name();
            long number = fields.expect(SEQUENCE_NUMBER).number();
            if (!leaf.isEmpty() && leaf.get(-1).equals(SESSION)) {
                numbers.put(leaf.prefix(-1), number);
            }
        }
        return numbers;
    }

    static byte[] compress(byte[] plain) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        // The smallest block takes a ninth of the memory, and more would not fit a packet.
        try (OutputStream output =
                new BZip2CompressorOutputStream(
                        packed, BZip2CompressorOutputStream.MIN_BLOCKSIZE)) {
            output.write(plain);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return packed.toByteArray();
    }

    private static byte[] expand(byte[] packed) throws MalformedPacketException {
        int limit = SyncMember.MAX_MESSAGE_BYTES;
        try (InputStream input = new BZip2CompressorInputStream(new ByteArrayInputStream(packed))) {
            byte[] plain = input.readNBytes(limit + 1);
            if (plain.length > limit) {
                throw new MalformedPacketException("it expands to more than " + limit + " bytes");
            }
            return plain;
        } catch (IOException e) {
            throw new MalformedPacketException("it is not a bzip2 stream: " + e.getMessage());
        }
    }
}
