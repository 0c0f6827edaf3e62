package org.waypost.routing.nlsr.lsa;

import java.net.URI;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.waypost.api.routing.calculator.Topology;
import org.waypost.packet.MalformedPacketException;
import org.waypost.packet.Name;
import org.waypost.packet.TlvReader;
import org.waypost.packet.TlvWriter;

/** NLSR's TLV encoding of LSAs and of the routing table. */
public final class LsaCodec {
    private static final int NAME = 7;
    private static final int HEADER = 128;
    private static final int SEQUENCE_NUMBER = 130;
    private static final int ADJACENCY_LSA = 131;
    private static final int ADJACENCY = 132;
    private static final int COORDINATE_LSA = 133;
    private static final int HOP_COST = 134;
    private static final int RADIUS = 135;
    private static final int ANGLE = 136;
    private static final int NAME_LSA = 137;
    private static final int EXPIRATION_TIME = 139;
    private static final int COST = 140;
    private static final int URI = 141;
    private static final int NEXT_HOP = 143;
    private static final int ROUTING_TABLE = 144;
    private static final int TABLE_ENTRY = 145;
    private static final int PREFIX_INFO = 146;

    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT)
                    .withZone(ZoneOffset.UTC);

    /** A next hop as the routing table dataset gives it. */
    public record TableHop(String uri, double cost) {}

    private LsaCodec() {}

    public static byte[] encode(Lsa lsa) {
        TlvWriter out =
                new TlvWriter()
                        .nested(
                                HEADER,
                                new TlvWriter()
                                        .name(lsa.origin())
                                        .number(SEQUENCE_NUMBER, lsa.number())
                                        .text(EXPIRATION_TIME, TIME.format(lsa.expires())));
        if (lsa.body() instanceof Lsa.Prefixes prefixes) {
            new TreeMap<>(prefixes.costs())
                    .forEach((prefix, cost) -> writePrefix(out, prefix, cost, prefixes.form()));
            return out.wrap(NAME_LSA);
        }
        if (lsa.body() instanceof Lsa.Adjacencies adjacencies) {
            for (Lsa.Adjacency link : adjacencies.links()) {
                TlvWriter fields = new TlvWriter().name(link.neighbour()).text(URI, link.uri());
                out.nested(ADJACENCY, writeDouble(fields, COST, link.cost()));
            }
            return out.wrap(ADJACENCY_LSA);
        }
        Topology.Coordinates coordinates = ((Lsa.Position) lsa.body()).coordinates();
        writeDouble(out, RADIUS, coordinates.radius());
        coordinates.angles().forEach(angle -> writeDouble(out, ANGLE, angle));
        return out.wrap(COORDINATE_LSA);
    }

    /** A destination may be given twice: that is how a dry run's entries are told apart. */
    public static byte[] encodeTable(List<Map.Entry<Name, List<TableHop>>> entries) {
        TlvWriter table = new TlvWriter();
        for (Map.Entry<Name, List<TableHop>> entry : entries) {
            TlvWriter fields = new TlvWriter().name(entry.getKey());
            for (TableHop hop : entry.getValue()) {
                fields.nested(
                        NEXT_HOP,
                        writeDouble(new TlvWriter().text(URI, hop.uri()), HOP_COST, hop.cost()));
            }
            table.nested(TABLE_ENTRY, fields);
        }
        return table.wrap(ROUTING_TABLE);
    }

    public static List<Map.Entry<Name, List<TableHop>>> decodeTable(byte[] wire)
            throws MalformedPacketException {
        List<Map.Entry<Name, List<TableHop>>> entries = new ArrayList<>();
        for (TlvReader table = TlvReader.inside(wire, ROUTING_TABLE); table.hasNext(); ) {
            TlvReader fields = table.expect(TABLE_ENTRY).children();
            Name destination = fields.expect(NAME).name();
            List<TableHop> hops = new ArrayList<>();
            while (fields.hasNext()) {
                TlvReader hop = fields.expect(NEXT_HOP).children();
                hops.add(new TableHop(hop.expect(URI).text(), readDouble(hop, HOP_COST)));
            }
            entries.add(Map.entry(destination, hops));
        }
        return entries;
    }

    /** Reads either form of a Name LSA. The result holds no part of the array. */
    public static Lsa decode(byte[] wire) throws MalformedPacketException {
        TlvReader outer = new TlvReader(wire);
        if (!outer.next() || outer.hasNext()) {
            throw new MalformedPacketException("an LSA is exactly one element");
        }
        TlvReader fields = outer.children();
        TlvReader header = fields.expect(HEADER).children();
        Name origin = header.expect(NAME).name().compact();
        long number = header.expect(SEQUENCE_NUMBER).number();
        Instant expires = readTime(header.expect(EXPIRATION_TIME).text());
        Lsa.Body body =
                switch (outer.type()) {
                    case NAME_LSA -> readPrefixes(fields);
                    case ADJACENCY_LSA -> readAdjacencies(fields);
                    case COORDINATE_LSA -> readPosition(fields);
                    default ->
                            throw new MalformedPacketException(
                                    "type " + outer.type() + " is no LSA");
                };
        return new Lsa(origin, number, expires, body);
    }

    private static void writePrefix(TlvWriter out, Name prefix, double cost, NameLsaForm form) {
        if (form == NameLsaForm.CURRENT) {
            out.nested(PREFIX_INFO, writeDouble(new TlvWriter().name(prefix), COST, cost));
        } else {
            out.name(prefix);
        }
    }

    private static Lsa.Prefixes readPrefixes(TlvReader fields) throws MalformedPacketException {
        Map<Name, Double> costs = new LinkedHashMap<>();
        NameLsaForm form = NameLsaForm.CURRENT;
        while (fields.next()) {
            if (fields.type() == NAME) {
                form = NameLsaForm.RELEASE_24_08;
                costs.put(fields.name().compact(), 0.0);
            } else if (fields.type() == PREFIX_INFO) {
                TlvReader info = fields.children();
                costs.put(info.expect(NAME).name().compact(), readDouble(info, COST));
            } else {
                throw new MalformedPacketException("type " + fields.type() + " in a Name LSA");
            }
        }
        return new Lsa.Prefixes(Collections.unmodifiableMap(costs), form);
    }

    private static Lsa.Adjacencies readAdjacencies(TlvReader fields)
            throws MalformedPacketException {
        List<Lsa.Adjacency> links = new ArrayList<>();
        while (fields.hasNext()) {
            TlvReader link = fields.expect(ADJACENCY).children();
            links.add(
                    new Lsa.Adjacency(
                            link.expect(NAME).name().compact(),
                            link.expect(URI).text(),
                            readDouble(link, COST)));
        }
        return new Lsa.Adjacencies(List.copyOf(links));
    }

    private static Lsa.Position readPosition(TlvReader fields) throws MalformedPacketException {
        double radius = readDouble(fields, RADIUS);
        List<Double> angles = new ArrayList<>();
        while (fields.hasNext()) {
            angles.add(readDouble(fields, ANGLE));
        }
        return new Lsa.Position(new Topology.Coordinates(radius, List.copyOf(angles)));
    }

    private static Instant readTime(String text) throws MalformedPacketException {
        try {
            return Instant.from(TIME.parse(text));
        } catch (DateTimeException e) {
            throw new MalformedPacketException("the expiration time is not a date");
        }
    }

    private static TlvWriter writeDouble(TlvWriter out, int type, double value) {
        return out.fixedNumber(type, Double.doubleToLongBits(value), Double.BYTES);
    }

    private static double readDouble(TlvReader fields, int type) throws MalformedPacketException {
        return Double.longBitsToDouble(fields.expect(type).fixedNumber(Double.BYTES));
    }
}
