package org.waypost.routing.dvr;

import java.util.LinkedHashMap;
import java.util.Map;
import org.waypost.packet.MalformedPacketException;
import org.waypost.packet.Name;
import org.waypost.packet.NameComponent;
import org.waypost.packet.Tlv;
import org.waypost.packet.TlvReader;
import org.waypost.packet.TlvWriter;

/**
 * One update: an Interest with parameters and no parameters digest.
 *
 * @param greeting the sender has just begun on this link: its whole table follows, and it wants
 *     ours. An addition of Waypost's, in an element that other implementations skip.
 */
record Advertisement(Name node, Map<Name, Long> costs, boolean greeting) {
    static final Name NAME = Name.parse("/ndn/local/dvr/adv");
    static final long UNREACHABLE = 0xFFFF_FFFFL;
    static final int MAX_PREFIX_BYTES = 1024;
    static final int MAX_NODE_BYTES = 256;

    private static final int UPDATE = 208;
    private static final int NODE_NAME = 209;
    private static final int ROUTE = 210;
    private static final int PREFIX = 211;
    private static final int COST = 212;
    private static final int GREETING = 222;

    /** At least the bytes of an update without routes. */
    static int overhead(Name node) {
        return 48 + node.valueLength();
    }

    static int sizeOfRoute(Name prefix) {
        return Tlv.sizeOf(
                ROUTE, Tlv.sizeOf(PREFIX, prefix.valueLength()) + Tlv.sizeOf(COST, Integer.BYTES));
    }

    byte[] encode(int nonce) {
        TlvWriter update = new TlvWriter().bytes(NODE_NAME, node.encodeValue());
        costs.forEach(
                (prefix, cost) ->
                        update.nested(
                                ROUTE,
                                new TlvWriter()
                                        .bytes(PREFIX, prefix.encodeValue())
                                        .fixedNumber(COST, cost, Integer.BYTES)));
        if (greeting) {
            update.flag(GREETING);
        }
        return new TlvWriter()
                .name(NAME)
                .fixedNumber(Tlv.NONCE, nonce, Integer.BYTES)
                .bytes(Tlv.APPLICATION_PARAMETERS, update.wrap(UPDATE))
                .wrap(Tlv.INTEREST);
    }

    /** Reads an Interest, with or without a digest in its name. */
    static Advertisement decode(byte[] interest) throws MalformedPacketException {
        TlvReader fields = TlvReader.inside(interest, Tlv.INTEREST);
        Name name = fields.expect(Tlv.NAME).name();
        boolean digested =
                !name.isEmpty() && name.get(-1).type() == NameComponent.PARAMETERS_DIGEST;
        if (!NAME.equals(digested ? name.prefix(-1) : name)) {
            throw new MalformedPacketException("not named " + NAME);
        }
        return decodeUpdate(find(find(fields, Tlv.APPLICATION_PARAMETERS), UPDATE));
    }

    private static TlvReader find(TlvReader elements, int type) throws MalformedPacketException {
        while (elements.next()) {
            if (elements.type() == type) {
                return elements.children();
            }
        }
        throw new MalformedPacketException("an update lacks its element " + type);
    }

    private static Advertisement decodeUpdate(TlvReader elements) throws MalformedPacketException {
        Name node = null;
        boolean greeting = false;
        Map<Name, Long> costs = new LinkedHashMap<>();
        while (elements.next()) {
            if (elements.type() == NODE_NAME) {
                node = nameIn(elements);
            } else if (elements.type() == ROUTE) {
                decodeRoute(elements.children(), costs);
            } else {
                greeting |= elements.type() == GREETING;
            }
        }
        if (node == null || node.valueLength() > MAX_NODE_BYTES) {
            throw new MalformedPacketException(
                    "an update needs a node name of up to " + MAX_NODE_BYTES + " bytes");
        }
        return new Advertisement(node, costs, greeting);
    }

    private static void decodeRoute(TlvReader elements, Map<Name, Long> into)
            throws MalformedPacketException {
        Name prefix = null;
        Long cost = null;
        while (elements.next()) {
            if (elements.type() == PREFIX) {
                prefix = nameIn(elements);
            } else if (elements.type() == COST) {
                if (elements.length() > Integer.BYTES) {
                    throw new MalformedPacketException("a cost has 1, 2 or 4 bytes");
                }
                cost = elements.number();
            }
        }
        if (prefix != null && cost != null) {
            into.put(prefix, cost);
        }
    }

    private static Name nameIn(TlvReader element) throws MalformedPacketException {
        return Name.decode(new TlvWriter().bytes(Tlv.NAME, element.value()).toByteArray());
    }
}
