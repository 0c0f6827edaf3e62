package org.waypost.lab.scenario;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.waypost.lab.input.Items;
import org.waypost.lab.input.Text;
import org.waypost.lab.input.Values;
import org.waypost.lab.topology.Node;
import org.waypost.lab.topology.Topology;

/**
 * A line of {@code [traffic]}: each source sends one Interest to each other target per interval.
 *
 * @param stop empty for the end of the run
 * @param catalogue empty for pings
 */
public record Flow(
        List<Node> sources,
        List<Node> targets,
        Duration start,
        Optional<Duration> stop,
        Duration interval,
        Duration timeout,
        Optional<Catalogue> catalogue) {

    private static final List<String> PING_KEYS =
            List.of("from", "to", "start", "stop", "every", "timeout");
    static final List<String> KEYS =
            Stream.concat(PING_KEYS.stream(), Stream.of("items", "exponent", "size")).toList();
    private static final Duration MILLISECOND = Duration.ofMillis(1);

    public static final int LARGEST_ITEM = 8000;
    public static final Duration LONGEST_TIMEOUT = Duration.ofMinutes(1);

    /**
     * What each target serves: items of {@code size} bytes, whose popularity follows Zipf's law.
     */
    public record Catalogue(int items, double exponent, int size) {}

    /** {@code overrides} take the place of the line's own items. */
    static Flow parse(Text line, Topology topology, Duration end, Map<String, Text> overrides) {
        String word = line.value().split(" ", 2)[0];
        String kind = line.part(word).oneOf("a kind of traffic", List.of("ping", "zipf"));
        boolean pings = kind.equals("ping");
        Items items =
                new Items(line.part(line.value().substring(word.length())))
                        .only(kind, pings ? PING_KEYS : KEYS)
                        .with(overrides);
        Duration start = time(items, "start", Duration.ZERO, end).orElse(Duration.ZERO);
        Flow flow =
                new Flow(
                        routers(items.find("from"), topology),
                        routers(items.find("to"), topology),
                        start,
                        time(items, "stop", start, Values.LONGEST),
                        time(items, "every", MILLISECOND, Values.LONGEST)
                                .orElse(Duration.ofSeconds(1)),
                        time(items, "timeout", MILLISECOND, LONGEST_TIMEOUT)
                                .orElse(Duration.ofSeconds(4)),
                        pings ? Optional.empty() : Optional.of(catalogue(items)));
        if (flow.sources.size() == 1 && flow.sources.equals(flow.targets)) {
            throw line.problem("from and to are the same router, so nothing would be sent.");
        }
        return flow;
    }

    private static Optional<Duration> time(Items items, String key, Duration least, Duration most) {
        return items.find(key).map(text -> Values.time(key, text, least, most));
    }

    private static Catalogue catalogue(Items items) {
        return new Catalogue(
                items.find("items")
                        .map(text -> (int) Values.whole("items", text, 1, 1_000_000))
                        .orElse(1000),
                items.find("exponent")
                        .map(text -> Values.decimal("exponent", text, 0, 10))
                        .orElse(0.8),
                items.find("size")
                        .map(text -> (int) Values.whole("size", text, 0, LARGEST_ITEM))
                        .orElse(1024));
    }

    private static List<Node> routers(Optional<Text> list, Topology topology) {
        if (list.isEmpty()
                || (list.get().lowerCase().equals("all") && topology.node("all").isEmpty())) {
            return topology.nodes();
        }
        return list.get().list().stream().map(topology::resolve).distinct().toList();
    }

    /** As in a scenario file. */
    @Override
    public String toString() {
        return "%s from=%s to=%s start=%s%s every=%s timeout=%s%s"
                .formatted(
                        catalogue.isEmpty() ? "ping" : "zipf",
                        names(sources),
                        names(targets),
                        Values.plain(start),
                        stop.map(time -> " stop=" + Values.plain(time)).orElse(""),
                        Values.plain(interval),
                        Values.plain(timeout),
                        catalogue
                                .map(
                                        each ->
                                                " items="
                                                        + each.items()
                                                        + " exponent="
                                                        + Values.plain(each.exponent())
                                                        + " size="
                                                        + each.size())
                                .orElse(""));
    }

    private static String names(List<Node> nodes) {
        return nodes.stream().map(Node::name).collect(Collectors.joining(","));
    }
}
