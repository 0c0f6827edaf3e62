package org.waypost.packet.management;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.waypost.packet.MalformedPacketException;
import org.waypost.packet.TlvReader;

/** The children of one record, by type, and the types that several records share. */
final class Fields {
    static final int FACE_ID = 105;
    static final int COST = 106;
    static final int FLAGS = 108;
    static final int EXPIRATION_PERIOD = 109;
    static final int URI = 114;
    static final int RECORD = 128;
    static final int LOCAL_URI = 129;
    static final int FACE_SCOPE = 132;
    static final int FACE_PERSISTENCY = 133;
    static final int LINK_TYPE = 134;
    static final int CS_ENTRIES = 135;

    private final Map<Integer, byte[]> elements = new HashMap<>();

    Fields(TlvReader children) throws MalformedPacketException {
        while (children.next()) {
            elements.putIfAbsent(children.type(), children.element());
        }
    }

    /** Reads every element of one type, and passes over the others. */
    static <T> List<T> each(TlvReader element, int type, Decoder<T> decoder)
            throws MalformedPacketException {
        List<T> records = new ArrayList<>();
        while (element.next()) {
            if (element.type() == type) {
                records.add(decoder.decode(element));
            }
        }
        return List.copyOf(records);
    }

    TlvReader element(int type) throws MalformedPacketException {
        return new TlvReader(elements.getOrDefault(type, new byte[0])).expect(type);
    }

    long number(int type) throws MalformedPacketException {
        return element(type).number();
    }

    String text(int type) throws MalformedPacketException {
        return element(type).text();
    }

    OptionalLong optionalNumber(int type) throws MalformedPacketException {
        return elements.containsKey(type) ? OptionalLong.of(number(type)) : OptionalLong.empty();
    }

    Optional<String> optionalText(int type) throws MalformedPacketException {
        return elements.containsKey(type) ? Optional.of(text(type)) : Optional.empty();
    }
}
