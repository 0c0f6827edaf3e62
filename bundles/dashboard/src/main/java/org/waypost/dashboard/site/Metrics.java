package org.waypost.dashboard.site;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.waypost.api.face.DropReason;
import org.waypost.api.face.Face;
import org.waypost.api.face.FaceCounters;
import org.waypost.api.face.Persistency;
import org.waypost.api.plugin.PluginStatus;
import org.waypost.api.routing.NetworkMap;
import org.waypost.api.routing.ProtocolStatus;
import org.waypost.api.table.CacheStatus;
import org.waypost.api.table.ForwarderStatus;

/** One scrape, in Prometheus's text format. No label's values are up to the network. */
final class Metrics {
    static final int MOST_FACES = 100;
    private static final int MOST_PLUGINS = 200;
    private static final int LONGEST_LABEL = 200;

    private final Router router;
    private final Map<String, StringBuilder> families = new LinkedHashMap<>();

    Metrics(Router router) {
        this.router = router;
    }

    String text() {
        ForwarderStatus status = router.status();
        add("build_info", "The router's version.", 1, "version", status.version());
        add(
                "start_time_seconds",
                "When the forwarder started, in Unix time.",
                status.started().getEpochSecond());
        add("fib_entries", "Prefixes in the FIB.", status.fibEntries());
        add("pit_entries", "Pending Interests.", status.pitEntries());
        add(
                "measurements_entries",
                "Measurements that strategies hold.",
                status.measurementsEntries());
        add("satisfied_interests_total", "Interests that got Data.", status.satisfiedInterests());
        add(
                "unsatisfied_interests_total",
                "Interests that ended without Data.",
                status.unsatisfiedInterests());
        traffic("", status.traffic(), List.of());
        for (DropReason reason : DropReason.values()) {
            add(
                    "drops_total",
                    "Packets that went no further.",
                    status.traffic().drops().getOrDefault(reason, 0L),
                    "reason",
                    Json.word(reason));
        }
        cache(router.cache());
        faces(router.ask(view -> view.faces().list()));
        routing();
        plugins();
        Runtime jvm = Runtime.getRuntime();
        add("heap_used_bytes", "The Java heap in use.", jvm.totalMemory() - jvm.freeMemory());
        add("heap_limit_bytes", "The most that the Java heap may take.", jvm.maxMemory());
        return String.join("", families.values());
    }

    private void traffic(String family, FaceCounters counters, List<String> labels) {
        String packets = family + "packets_total";
        String help = "Packets received and sent.";
        add(
                packets,
                help,
                counters.inInterests(),
                with(labels, "direction", "in", "type", "interest"));
        add(packets, help, counters.inData(), with(labels, "direction", "in", "type", "data"));
        add(packets, help, counters.inNacks(), with(labels, "direction", "in", "type", "nack"));
        add(
                packets,
                help,
                counters.outInterests(),
                with(labels, "direction", "out", "type", "interest"));
        add(packets, help, counters.outData(), with(labels, "direction", "out", "type", "data"));
        add(packets, help, counters.outNacks(), with(labels, "direction", "out", "type", "nack"));
        String bytes = family + "traffic_bytes_total";
        help = "Bytes received and sent, with link headers.";
        add(bytes, help, counters.inBytes(), with(labels, "direction", "in"));
        add(bytes, help, counters.outBytes(), with(labels, "direction", "out"));
    }

    private void cache(CacheStatus cache) {
        add("cache_entries", "Cached packets.", cache.entries());
        add("cache_capacity_entries", "The most packets in the cache.", cache.capacity());
        add("cache_bytes", "The size of the cached packets.", cache.bytes());
        add("cache_capacity_bytes", "The most bytes in the cache.", cache.byteCapacity());
        add("cache_hits_total", "Interests that the cache answered.", cache.hits());
        add("cache_misses_total", "Interests for which the cache had nothing.", cache.misses());
    }

    /** Anybody can cause on-demand faces, so those are only counted. */
    private void faces(List<Face> all) {
        for (Persistency persistency : Persistency.values()) {
            add(
                    "faces",
                    "Open faces.",
                    all.stream()
                            .filter(face -> face.settings().persistency() == persistency)
                            .count(),
                    "persistency",
                    Json.word(persistency));
        }
        List<Face> lasting =
                all.stream()
                        .filter(
                                face ->
                                        face.settings().persistency() != Persistency.ON_DEMAND
                                                && face.id() >= Face.FIRST_ORDINARY_ID
                                                && !face.remoteUri().scheme().equals("internal"))
                        .toList();
        add(
                "faces_omitted",
                "Persistent and permanent faces beyond those that have series of their own.",
                Math.max(0, lasting.size() - MOST_FACES));
        for (Face face : lasting.subList(0, Math.min(lasting.size(), MOST_FACES))) {
            List<String> labels =
                    List.of(
                            "face",
                            Long.toString(face.id()),
                            "remote",
                            face.remoteUri().toString());
            FaceCounters counters = face.counters();
            add("face_up", "Whether the face is up.", face.isUp() ? 1 : 0, with(labels));
            add(
                    "face_drops_total",
                    "Packets dropped on the face.",
                    counters.drops().values().stream().mapToLong(Long::longValue).sum(),
                    with(labels));
            traffic("face_", counters, labels);
        }
    }

    private void routing() {
        for (ProtocolStatus protocol : router.protocols()) {
            add(
                    "routing_running",
                    "Whether the routing protocol runs.",
                    protocol.state() == ProtocolStatus.State.RUNNING ? 1 : 0,
                    "protocol",
                    protocol.name());
            add(
                    "routing_routes",
                    "The protocol's routes.",
                    protocol.routes(),
                    "protocol",
                    protocol.name());
        }
        for (NetworkMap map : router.maps()) {
            long active = map.neighbours().stream().filter(NetworkMap.Neighbour::active).count();
            String help = "The protocol's neighbours.";
            add("routing_neighbors", help, active, "protocol", map.protocol(), "state", "active");
            add(
                    "routing_neighbors",
                    help,
                    map.neighbours().size() - active,
                    "protocol",
                    map.protocol(),
                    "state",
                    "inactive");
        }
    }

    private void plugins() {
        Set<List<String>> seen = new HashSet<>();
        for (PluginStatus plugin : router.plugins()) {
            List<String> labels =
                    List.of("kind", label(plugin.kind()), "name", label(plugin.name()));
            if (plugin.state() != PluginStatus.State.STANDBY
                    && seen.size() < MOST_PLUGINS
                    && seen.add(labels)) {
                add(
                        "plugin_active",
                        "Whether the plugin is installed and not set aside.",
                        plugin.state() == PluginStatus.State.ACTIVE ? 1 : 0,
                        with(labels));
                add(
                        "plugin_errors_total",
                        "The plugin's failures since it was installed.",
                        plugin.errors(),
                        with(labels));
            }
        }
    }

    private static String[] with(List<String> labels, String... more) {
        return Stream.concat(labels.stream(), Stream.of(more)).toArray(String[]::new);
    }

    private static String label(String text) {
        return Json.printable(text.substring(0, Math.min(text.length(), LONGEST_LABEL)));
    }

    /** Labels are names and values in turn. A name that ends in _total is a counter. */
    private void add(String name, String help, long unsigned, String... labels) {
        String full = "waypost_" + name;
        StringBuilder family =
                families.computeIfAbsent(
                        full,
                        absent ->
                                new StringBuilder(
                                        "# HELP "
                                                + full
                                                + " "
                                                + help
                                                + "\n# TYPE "
                                                + full
                                                + (name.endsWith("_total")
                                                        ? " counter\n"
                                                        : " gauge\n")));
        family.append(full);
        for (int i = 0; i < labels.length; i += 2) {
            family.append(i == 0 ? '{' : ',')
                    .append(labels[i])
                    .append("=\"")
                    .append(label(labels[i + 1]).replace("\\", "\\\\").replace("\"", "\\\""))
                    .append('"');
        }
        family.append(labels.length > 0 ? "} " : " ")
                .append(Long.toUnsignedString(unsigned))
                .append('\n');
    }
}
