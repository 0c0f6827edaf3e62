package org.waypost.routing.dvr;

import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.waypost.api.config.ConfigBlock;
import org.waypost.api.config.ConfigNode;
import org.waypost.api.console.ValueType;
import org.waypost.client.FaceOrder;
import org.waypost.packet.Name;

/**
 * The section {@code routing.dvr}.
 *
 * @param maxCost the most hops; anything further is unreachable, which ends a count to infinity
 */
record DvrSettings(
        Name node,
        List<FaceOrder> faces,
        Set<Name> prefixes,
        boolean originateLocal,
        Duration updateInterval,
        Duration routeTtl,
        long maxCost) {
    static final String UPDATE_INTERVAL = "update_interval_ms";
    static final String ROUTE_TTL = "route_ttl_ms";

    private static final long LEAST_MILLIS = 100;
    private static final Duration MOST = Duration.ofDays(1);

    static final ValueType<Duration> PERIOD = ValueType.millis(LEAST_MILLIS, MOST);

    /** Empty if the section is absent or has a problem. */
    static Optional<DvrSettings> read(ConfigBlock section) {
        if (!section.isPresent()) {
            return Optional.empty();
        }
        if (!section.has("name")) {
            section.problem(
                    section.location(), "name is missing: one that no neighbour has, such as /r1.");
        }
        Optional<Name> node = section.parsed("name", DvrSettings::parseNode);
        List<FaceOrder> faces =
                section.blocks("face").stream()
                        .flatMap(block -> FaceOrder.read(block, "remote").stream())
                        .toList();
        if (!section.has("face")) {
            section.warning(section.location(), "dvr has no face block, and so no neighbours.");
        }
        Set<Name> prefixes = readPrefixes(section.block("prefixes"));
        boolean originateLocal = section.flag("originate_local", true);
        Duration interval = period(section, UPDATE_INTERVAL, 30_000);
        Duration ttl = period(section, ROUTE_TTL, 90_000);
        if (ttl.compareTo(interval) <= 0) {
            section.warning(
                    section.location(ROUTE_TTL),
                    "routes will expire between updates if neighbours have the same "
                            + UPDATE_INTERVAL
                            + ". Make "
                            + ROUTE_TTL
                            + " about three times as long.");
        }
        long maxCost = section.integer("max_cost", 32, 1, 1024);
        return node.map(
                name ->
                        new DvrSettings(
                                name, faces, prefixes, originateLocal, interval, ttl, maxCost));
    }

    /** A copy with other periods. The messages never repeat the caller's text. */
    DvrSettings tuned(Map<String, String> changes) {
        if (!Set.of(UPDATE_INTERVAL, ROUTE_TTL).containsAll(changes.keySet())) {
            throw new IllegalArgumentException(
                    "the settings are " + UPDATE_INTERVAL + " and " + ROUTE_TTL);
        }
        return new DvrSettings(
                node,
                faces,
                prefixes,
                originateLocal,
                changed(changes, UPDATE_INTERVAL).orElse(updateInterval),
                changed(changes, ROUTE_TTL).orElse(routeTtl),
                maxCost);
    }

    private static Optional<Duration> changed(Map<String, String> changes, String key) {
        try {
            return Optional.ofNullable(changes.get(key)).map(PERIOD.parser());
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(key + ": " + e.getMessage(), e);
        }
    }

    private static Duration period(ConfigBlock section, String key, long fallback) {
        return Duration.ofMillis(section.integer(key, fallback, LEAST_MILLIS, MOST.toMillis()));
    }

    private static Name parseNode(String text) {
        Name node = ValueType.name("NAME").parser().apply(text);
        if (node.valueLength() > Advertisement.MAX_NODE_BYTES) {
            throw new IllegalArgumentException(
                    "it has at most " + Advertisement.MAX_NODE_BYTES + " bytes");
        }
        return node;
    }

    private static Set<Name> readPrefixes(ConfigBlock list) {
        Set<Name> prefixes = new LinkedHashSet<>();
        for (ConfigNode entry : list.entries()) {
            try {
                Name prefix = ValueType.prefix().parser().apply(entry.key());
                if (!entry.value().isEmpty() || !entry.children().isEmpty()) {
                    throw new IllegalArgumentException(
                            "write one on each line, with nothing after it");
                }
                if (!DistanceTable.isRoutable(prefix)) {
                    throw new IllegalArgumentException(
                            "it is of local scope, or has more than "
                                    + Advertisement.MAX_PREFIX_BYTES
                                    + " bytes");
                }
                prefixes.add(prefix);
            } catch (IllegalArgumentException e) {
                list.problem(
                        entry.location(),
                        "this prefix cannot be advertised: " + e.getMessage() + ".");
            }
        }
        return prefixes;
    }
}
