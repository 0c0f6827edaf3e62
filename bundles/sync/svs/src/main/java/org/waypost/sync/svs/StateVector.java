package org.waypost.sync.svs;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.waypost.client.sync.SyncMember;
import org.waypost.packet.MalformedPacketException;
import org.waypost.packet.Name;
import org.waypost.packet.Tlv;
import org.waypost.packet.TlvReader;
import org.waypost.packet.TlvWriter;

/** The parameters of a sync Interest. */
final class StateVector {
    /** Leaves room in a packet for the Interest's name and link headers. */
    static final int MAX_BYTES = 8400;

    private static final int VECTOR = 201;
    private static final int ENTRY = 202;
    private static final int SEQUENCE_NUMBER = 204;

    private StateVector() {}

    static byte[] encodeEntry(Name prefix, long number) {
        return new TlvWriter().name(prefix).number(SEQUENCE_NUMBER, number).wrap(ENTRY);
    }

    /** In canonical order. */
    static byte[] encode(Map<Name, Long> numbers) {
        TlvWriter entries = new TlvWriter();
        new TreeMap<>(numbers)
                .forEach((prefix, number) -> entries.raw(encodeEntry(prefix, number)));
        return entries.wrap(VECTOR);
    }

    static Map<Name, Long> decode(byte[] parameters) throws MalformedPacketException {
        TlvReader blocks = new TlvReader(parameters);
        while (blocks.next()) {
            if (blocks.type() == VECTOR) {
                return decodeEntries(blocks.children());
            }
        }
        throw new MalformedPacketException("it has no state vector, or a compressed one");
    }

    private static Map<Name, Long> decodeEntries(TlvReader entries)
            throws MalformedPacketException {
        Map<Name, Long> numbers = new LinkedHashMap<>();
        while (entries.hasNext()) {
            TlvReader fields = entries.expect(ENTRY).children();
            numbers.put(fields.expect(Tlv.NAME).name(), fields.expect(SEQUENCE_NUMBER).number());
        }
        return numbers;
    }

    /**
     * Cuts entries, in their order, into vectors that each fit a packet. The last is filled up from
     * the start, so that each shows by its size that it is only a part.
     */
    static List<byte[]> split(List<Map.Entry<Name, Long>> entries, int mostParts) {
        List<byte[]> parts = new ArrayList<>();
        int next = 0;
        do {
            Map<Name, Long> part = new HashMap<>();
            int bytes = 0;
            while (part.size() < entries.size()) {
                Map.Entry<Name, Long> entry = entries.get(next % entries.size());
                bytes += encodeEntry(entry.getKey(), entry.getValue()).length;
                if (bytes > MAX_BYTES) {
                    break;
                }
                part.put(entry.getKey(), entry.getValue());
                next++;
            }
            parts.add(encode(part));
        } while (next < entries.size() && parts.size() < mostParts);
        return parts;
    }

    /** Whether one more entry might not have fitted. */
    static boolean isFull(byte[] parameters) {
        return parameters.length > MAX_BYTES - SyncMember.MAX_NAME_BYTES - 32;
    }
}
