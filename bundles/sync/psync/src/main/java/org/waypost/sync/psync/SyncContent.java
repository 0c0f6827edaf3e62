package org.waypost.sync.psync;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalLong;
import org.waypost.client.sync.SyncMember;
import org.waypost.packet.MalformedPacketException;
import org.waypost.packet.Name;
import org.waypost.packet.NameComponent;
import org.waypost.packet.Tlv;
import org.waypost.packet.TlvReader;
import org.waypost.packet.TlvWriter;

/** The content of a reply: names that each end in their number, compressed. */
final class SyncContent {
    private static final int TYPE = 128;

    private SyncContent() {}

    static Name entryOf(Name prefix, long number) {
        return prefix.append(NameComponent.number(NameComponent.GENERIC, number));
    }

    static byte[] encode(Map<Name, Long> numbers) {
        TlvWriter entries = new TlvWriter();
        numbers.forEach((prefix, number) -> entries.name(entryOf(prefix, number)));
        return Zlib.compress(entries.wrap(TYPE));
    }

    static Map<Name, Long> decode(byte[] content) throws MalformedPacketException {
        TlvReader entries =
                TlvReader.inside(Zlib.expand(content, SyncMember.MAX_MESSAGE_BYTES), TYPE);
        Map<Name, Long> numbers = new LinkedHashMap<>();
        while (entries.hasNext() && numbers.size() < 2 * SyncMember.MAX_NAMES) {
            Name entry = entries.expect(Tlv.NAME).name();
            OptionalLong number = entry.isEmpty() ? OptionalLong.empty() : entry.get(-1).asNumber();
            if (number.isEmpty()) {
                throw new MalformedPacketException("an entry does not end in a number");
            }
            numbers.put(entry.prefix(-1), number.getAsLong());
        }
        return numbers;
    }
}
