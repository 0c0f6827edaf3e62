package org.waypost.lab.net;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import org.waypost.api.config.ConfigException;
import org.waypost.api.config.ConfigSection;
import org.waypost.api.face.FaceUri;
import org.waypost.config.ConfigFile;
import org.waypost.lab.input.Values;
import org.waypost.lab.plugin.Catalog;
import org.waypost.lab.scenario.Plan;
import org.waypost.lab.scenario.Routing;
import org.waypost.lab.scenario.Settings;
import org.waypost.lab.topology.Adjacency;
import org.waypost.lab.topology.Node;
import org.waypost.lab.topology.Topology;
import org.waypost.packet.ValidityPeriod;
import org.waypost.security.Credential;
import org.waypost.security.KeyChain;
import org.waypost.security.SeededRandom;
import org.waypost.security.trust.NlsrHierarchy;

/** Writes what an operator would: each router's keys, nfd.conf and nlsr.conf. */
final class RouterFiles {
    private static final String STRATEGIES = "/localhost/nfd/strategy/";
    private static final String ACCEPT_ALL =
            "security\n{\nvalidator\n{\ntrust-anchor\n{\ntype any\n}\n}\n}\n";

    private final Topology topology;
    private final Settings settings;
    private final Host host;
    private final boolean hasDashboard;
    private final Path root;
    private final NlsrHierarchy hierarchy;
    private final Map<Integer, double[]> costs = new HashMap<>();

    RouterFiles(Plan plan, Host host, Catalog catalog, Path root) {
        this.hasDashboard = catalog.has("org.waypost.dashboard");
        this.topology = plan.topology();
        this.settings = plan.settings();
        this.host = host;
        this.root = root;
        Instant now = Instant.ofEpochMilli(host.control().currentTimeMillis());
        ValidityPeriod validity =
                new ValidityPeriod(now.minus(Duration.ofDays(1)), now.plus(Duration.ofDays(3650)));
        this.hierarchy =
                NlsrHierarchy.create(
                        Node.NETWORK, validity, now, new SeededRandom(settings.seed()));
    }

    /** The router's state directory, which outlasts a stop. */
    Path directoryOf(Node node) {
        return root.resolve(node.id());
    }

    KeyChain keysOf(Node node) {
        return settings.routing().isNlsr()
                ? hierarchy.router(node.routerName()).keyChain()
                : new KeyChain();
    }

    List<ConfigFile> write(Node node) throws IOException, ConfigException {
        Path directory = Files.createDirectories(directoryOf(node));
        List<ConfigFile> files = new ArrayList<>();
        files.add(
                ConfigFile.parse(
                        ConfigSection.FORWARDER_FILE,
                        directory.resolve("nfd.conf"),
                        forwarderFile(node)));
        if (settings.routing().isNlsr()) {
            files.add(
                    ConfigFile.parse(
                            ConfigSection.ROUTING_FILE,
                            directory.resolve("nlsr.conf"),
                            nlsrFile(node) + security(node)));
        }
        return files;
    }

    /** The user never saw these files, so their lines mean nothing to them. */
    String withoutPlaces(String message) {
        return message.replaceAll(
                Pattern.quote(root.toString()) + "/[^/]+/(nfd|nlsr)\\.conf(:[0-9]+)?", "$1.conf");
    }

    private String forwarderFile(Node node) {
        String strategy = settings.strategy();
        InfoTree file = new InfoTree("");
        file.at("tables")
                .set("cs_max_packets", settings.cacheSize())
                .set("cs_policy", settings.cachePolicy());
        file.at("tables.strategy_choice")
                .set("/", STRATEGIES + "best-route")
                .set(
                        Node.NETWORK.toString(),
                        strategy.startsWith("/") ? strategy : STRATEGIES + strategy);
        InfoTree privileges =
                file.at("authorizations.authorize").set("certfile", "any").at("privileges");
        List.of("faces", "fib", "cs", "strategy-choice", "routing").forEach(privileges::add);
        file.set("rib.localhost_security.trust-anchor.type", "any")
                .set("rib.prefix_announcement_validation.trust-anchor.type", "any");
        if (hasDashboard) {
            // It is on by default, and would take a port and a thread for each router.
            file.set("dashboard.enabled", "no");
        }
        host.live().ifPresent(live -> file.set("face_system.unix.path", live.socketOf(node)));
        switch (settings.routing()) {
            case DVR -> {
                InfoTree dvr =
                        file.at("routing.dvr")
                                .set("name", node.prefix())
                                .set("originate_local", host.live().isPresent() ? "yes" : "no");
                dvr.at("prefixes").add(node.prefix().toString());
                addFaces(node, dvr);
            }
            case STATIC -> addRoutes(node, addFaces(node, file.at("routing.static")));
            case NONE -> addFaces(node, file.at("routing.static"));
            default -> {}
        }
        return withOverrides(file, Settings.FORWARDER);
    }

    private InfoTree addFaces(Node node, InfoTree section) {
        topology.adjacenciesOf(node.index())
                .forEach(way -> section.add("face").set("remote", addressAt(way)));
        return section;
    }

    /** Only through neighbours that are nearer to the target, so that no route is a loop. */
    private void addRoutes(Node node, InfoTree section) {
        for (Node target : topology.nodes()) {
            double[] left =
                    costs.computeIfAbsent(
                            target.index(),
                            index -> topology.distancesFrom(index, RouterFiles::staticCost));
            ToDoubleFunction<Adjacency> total = way -> staticCost(way) + left[way.neighbour()];
            topology.adjacenciesOf(node.index()).stream()
                    .filter(way -> left[way.neighbour()] < left[node.index()])
                    .sorted(Comparator.comparingDouble(total))
                    .limit(settings.nextHops() == 0 ? Integer.MAX_VALUE : settings.nextHops())
                    .forEach(
                            way ->
                                    section.add("route")
                                            .set("prefix", target.prefix())
                                            .set("nexthop", addressAt(way))
                                            .set("cost", (long) total.applyAsDouble(way)));
        }
    }

    private static double staticCost(Adjacency way) {
        return Math.max(1, Math.rint(way.cost()));
    }

    private String nlsrFile(Node node) {
        InfoTree file = new InfoTree("");
        file.at("general")
                .set("network", Node.NETWORK)
                .set("site", node.site())
                .set("router", node.router())
                .set("sync-protocol", settings.sync())
                .set("timers", settings.usesNlsrTimers() ? "nlsr" : "fast");
        for (Adjacency way : topology.adjacenciesOf(node.index())) {
            file.at("neighbors")
                    .add("neighbor")
                    .set("name", topology.nodes().get(way.neighbour()).routerName())
                    .set("face-uri", addressAt(way))
                    .set("link-cost", Values.plain(way.cost()));
        }
        if (settings.routing() == Routing.HYPERBOLIC) {
            Node.Position position = node.position().orElseThrow();
            file.at("hyperbolic")
                    .set("state", "on")
                    .set("radius", Values.plain(position.radius()))
                    .set("angle", position.angleList());
        }
        file.set("fib.max-faces-per-prefix", settings.nextHops());
        file.at("advertising").add(node.prefix().toString()).setValue("0");
        return withOverrides(file, Settings.NLSR);
    }

    private String security(Node node) throws IOException {
        if (!settings.validates()) {
            return ACCEPT_ALL;
        }
        NlsrHierarchy.Router keys = hierarchy.router(node.routerName());
        Map<String, Credential> all =
                Map.of(
                        "root",
                        hierarchy.root(),
                        "site",
                        keys.site(),
                        "operator",
                        keys.operator(),
                        "router",
                        keys.key());
        for (Map.Entry<String, Credential> each : all.entrySet()) {
            Files.writeString(
                    directoryOf(node).resolve(each.getKey() + ".cert"),
                    each.getValue().certificate().toBase64());
        }
        return NlsrHierarchy.securitySection();
    }

    private String withOverrides(InfoTree file, String prefix) {
        settings.keysOf(prefix).forEach((path, text) -> file.set(path, text.value()));
        return file.content();
    }

    private FaceUri addressAt(Adjacency way) {
        return LabTransport.addressOf(topology.nodes().get(way.neighbour()));
    }
}
