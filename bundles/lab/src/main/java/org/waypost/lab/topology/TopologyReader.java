package org.waypost.lab.topology;

import static org.waypost.config.InfoText.quote;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.waypost.api.config.Suggestions;
import org.waypost.lab.input.IniFile;
import org.waypost.lab.input.Items;
import org.waypost.lab.input.LabException;
import org.waypost.lab.input.Text;
import org.waypost.lab.input.Values;

/** Reads Mini-NDN's wired topology files. */
public final class TopologyReader {
    private static final List<String> SECTIONS = List.of("nodes", "switches", "links", "faces");
    private static final Set<String> WIRELESS =
            Set.of("stations", "accesspoints", "adhocnetwork", "mobility", "wmediumd", "cars");

    /** Mininet's choices among Linux's queueing disciplines have no meaning here. */
    private static final List<String> LINK_KEYS =
            Stream.concat(LinkQuality.KEYS.stream(), Stream.of("use_htb", "use_tbf", "use_hfsc"))
                    .toList();

    private static final Pattern NODE = Pattern.compile("([^ :]+) ?:?(.*)");
    private static final Pattern PAIR = Pattern.compile("([^ :]+) ?: ?([^ :]+):?(.*)");
    private static final int LONGEST_NAME = 64;

    private record Pair(String a, String b, Items items) {}

    private final Map<String, Text> declared = new HashMap<>();
    private final List<Node> nodes = new ArrayList<>();
    private final List<String> switches = new ArrayList<>();

    private TopologyReader() {}

    public static Topology read(IniFile file) {
        for (Text header : file.headers()) {
            if (WIRELESS.contains(header.lowerCase())) {
                throw header.problem(
                        "[" + header.value() + "] is for Wi-Fi; the lab has only wired links.");
            }
            header.oneOf("a section of a topology", SECTIONS);
        }
        if (file.lines("nodes").isEmpty()) {
            throw new LabException(file.path() + ": there is no router under [nodes].");
        }
        limit(file.lines("nodes"), Topology.MOST_ROUTERS, "routers");
        limit(file.lines("switches"), Topology.MOST_ROUTERS, "switches");
        limit(file.lines("links"), Topology.MOST_LINKS, "links");
        limit(file.lines("faces"), Topology.MOST_LINKS, "faces");
        TopologyReader reader = new TopologyReader();
        file.lines("nodes").forEach(reader::addNode);
        file.lines("switches").forEach(line -> reader.switches.add(reader.declare(line).getKey()));
        return new Topology(
                reader.nodes,
                reader.switches,
                reader.cables(file.lines("links")),
                reader.faces(file.lines("faces")));
    }

    private static void limit(List<Text> lines, int most, String what) {
        if (lines.size() > most) {
            throw lines.get(most)
                    .problem(
                            "a lab has at most "
                                    + most
                                    + " "
                                    + what
                                    + ", not "
                                    + lines.size()
                                    + ".");
        }
    }

    private Map.Entry<String, Items> declare(Text line) {
        Matcher parts = NODE.matcher(line.value());
        if (!parts.matches()) {
            throw line.problem(
                    quote(line.value()) + " does not start with a name, as in \"a: _\".");
        }
        String name = line.part(parts.group(1)).lowerCase();
        if (name.length() > LONGEST_NAME) {
            throw line.problem("a name has at most " + LONGEST_NAME + " characters.");
        }
        Text first = declared.putIfAbsent(name, line);
        if (first != null) {
            throw line.problem(quote(name) + " is declared already, at " + first.origin() + ".");
        }
        return Map.entry(name, new Items(line.part(parts.group(2))));
    }

    private void addNode(Text line) {
        Map.Entry<String, Items> node = declare(line);
        Optional<Text> radius = node.getValue().find("radius");
        Optional<Text> angle = node.getValue().find("angle");
        if (radius.isPresent() != angle.isPresent()) {
            throw line.problem(
                    quote(node.getKey())
                            + (radius.isPresent()
                                    ? " has a radius but no angle."
                                    : " has an angle but no radius."));
        }
        Optional<Node.Position> position =
                radius.map(
                        text ->
                                new Node.Position(
                                        Values.decimal("radius", text, 0, 1e6),
                                        angle.orElseThrow().list().stream()
                                                .map(
                                                        each ->
                                                                Values.decimal(
                                                                        "angle", each, -360, 360))
                                                .toList()));
        nodes.add(new Node(nodes.size(), node.getKey(), position, line.origin()));
    }

    private List<Cable> cables(List<Text> lines) {
        Map<List<String>, Text> seen = new HashMap<>();
        List<Cable> cables = new ArrayList<>();
        for (Text line : lines) {
            Pair pair = pair(line, "link", seen);
            Items items = pair.items().only("a link", LINK_KEYS);
            cables.add(new Cable(pair.a(), pair.b(), LinkQuality.PERFECT.with(items::find)));
        }
        return cables;
    }

    private List<Topology.Neighbours> faces(List<Text> lines) {
        Map<List<String>, Text> seen = new HashMap<>();
        List<Topology.Neighbours> faces = new ArrayList<>();
        for (Text line : lines) {
            Pair pair = pair(line, "face", seen);
            if (switches.contains(pair.a()) || switches.contains(pair.b())) {
                throw line.problem("a face joins two routers, not a switch.");
            }
            Optional<Double> cost =
                    pair.items()
                            .only("a face", List.of("cost"))
                            .find("cost")
                            .map(text -> Values.decimal("cost", text, 0, 1e9));
            faces.add(new Topology.Neighbours(pair.a(), pair.b(), cost, line));
        }
        return faces;
    }

    private Pair pair(Text line, String kind, Map<List<String>, Text> seen) {
        Matcher parts = PAIR.matcher(line.value());
        if (!parts.matches()) {
            throw line.problem(
                    quote(line.value()) + " does not start with two nodes, as in \"a:b\".");
        }
        String a = known(line.part(parts.group(1)));
        String b = known(line.part(parts.group(2)));
        if (a.equals(b)) {
            throw line.problem("this " + kind + " joins " + quote(a) + " to itself.");
        }
        Text first = seen.putIfAbsent(Cable.key(a, b), line);
        if (first != null) {
            throw line.problem(
                    "the "
                            + kind
                            + " "
                            + quote(a + ":" + b)
                            + " is given already, at "
                            + first.origin()
                            + ".");
        }
        return new Pair(a, b, new Items(line.part(parts.group(3))));
    }

    private String known(Text name) {
        if (!declared.containsKey(name.lowerCase())) {
            throw name.problem(
                    quote(name.value())
                            + " is not under [nodes]."
                            + Suggestions.didYouMean(name.value(), declared.keySet()));
        }
        return name.lowerCase();
    }
}
