package org.waypost.routing.nlsr;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.waypost.api.RouterRuntime;
import org.waypost.api.config.ConfigException;
import org.waypost.api.config.ConfigSection;
import org.waypost.api.face.Face;
import org.waypost.api.rib.Rib;
import org.waypost.api.sync.SyncProtocol;
import org.waypost.config.ConfigFile;
import org.waypost.packet.Name;
import org.waypost.rib.RouteTable;
import org.waypost.rib.routing.Protocols;
import org.waypost.routing.hyperbolic.HyperbolicCalculator;
import org.waypost.routing.linkstate.LinkStateCalculator;
import org.waypost.routing.nlsr.lsa.Lsa;
import org.waypost.routing.nlsr.lsa.LsaKey;
import org.waypost.routing.nlsr.lsa.LsaType;
import org.waypost.routing.nlsr.state.MemoryStorage;
import org.waypost.routing.nlsr.state.Storage;
import org.waypost.security.Certificate;
import org.waypost.security.Credential;
import org.waypost.security.KeyChain;
import org.waypost.security.RouterKeys;
import org.waypost.security.trust.NlsrHierarchy;
import org.waypost.testkit.VirtualNetwork;
import org.waypost.testkit.VirtualRouter;

/** One router of an {@link NlsrNetwork}. Its fields are its configuration and its disk. */
final class Node {
    private static final Path DIRECTORY = Path.of("/etc/ndn");

    final String name;
    final Map<String, Integer> neighbours = new LinkedHashMap<>();
    final Map<String, String> uris = new HashMap<>();
    Storage storage = new MemoryStorage();
    String forwarderSettings = "";
    String general = "";
    String advertising;
    String hyperbolic = "";
    String updateRules = "";
    int maxFaces;
    Duration clockOffset = Duration.ZERO;
    NlsrHierarchy.Router keys;
    Certificate anchor;

    VirtualRouter router;
    Rib rib;
    Protocols protocols;
    SyncProtocol sync;
    Nlsr nlsr;

    private final NlsrNetwork net;

    Node(NlsrNetwork net, String name) {
        this.net = net;
        this.name = name;
        this.advertising = "/" + name + " 0";
        this.keys = net.validating ? net.hierarchy.router(NlsrNetwork.routerName(name)) : null;
        this.anchor = net.hierarchy.root().certificate();
    }

    /** Kills the router first, if it runs. */
    Node start() {
        router = net.network.restart(name);
        RouterRuntime runtime = new SkewedRuntime(router.runtime(), clockOffset);
        rib = new RouteTable(runtime, router.faces(), router.fib());
        nlsr =
                new Nlsr(
                        new Services(
                                runtime,
                                router.faces(),
                                rib,
                                router.forwarder().strategyChoices(),
                                router.forwarder().contentStore(),
                                new RouterKeys(
                                        runtime,
                                        () -> keys == null ? new KeyChain() : keys.keyChain()),
                                storage,
                                net.random));
        sync = net.sync.factory().apply(router, rib);
        nlsr.addSyncProtocol(sync);
        nlsr.addCalculator(new LinkStateCalculator());
        nlsr.addCalculator(new HyperbolicCalculator());
        protocols = new Protocols(runtime, rib);
        protocols.install(nlsr);
        router.addSection(nlsr);
        reload();
        return this;
    }

    void kill() {
        net.network.kill(name);
        nlsr = null;
    }

    void reload() {
        try {
            String text = text();
            net.network.time().settle();
            router.configuration()
                    .load(
                            List.of(
                                    ConfigFile.parse(
                                            ConfigSection.FORWARDER_FILE, forwarderSettings),
                                    ConfigFile.parse(
                                            ConfigSection.ROUTING_FILE,
                                            DIRECTORY.resolve("nlsr.conf"),
                                            text)));
            net.network.time().settle();
        } catch (ConfigException | IOException e) {
            throw new AssertionError(e);
        }
    }

    NlsrStatus status() {
        return nlsr.status().orElseThrow();
    }

    /** The FIB's costs for a prefix, by the router or application behind each next hop. */
    Map<String, Long> nextHops(String prefix) {
        Map<String, Long> costs = new TreeMap<>();
        router.fib().find(Name.parse(prefix)).stream()
                .flatMap(entry -> entry.nextHops().stream())
                .forEach(hop -> costs.put(hop.face().remoteUri().host(), hop.cost()));
        return costs;
    }

    Face faceTo(String neighbour) {
        return router.faces().list().stream()
                .filter(face -> face.remoteUri().equals(VirtualNetwork.addressOf(neighbour)))
                .findFirst()
                .orElseThrow();
    }

    long numberOf(String origin, LsaType type) {
        LsaKey key = new LsaKey(NlsrNetwork.routerName(origin), type);
        return status().lsdb().stream()
                .filter(lsa -> lsa.key().equals(key))
                .mapToLong(Lsa::number)
                .sum();
    }

    Path stateFile(String file) {
        return storage.defaultDirectory().resolve(file);
    }

    void writeState(String file, String content) throws IOException {
        storage.write(stateFile(file), content.getBytes(StandardCharsets.UTF_8));
    }

    String readState(String file) throws IOException {
        return new String(storage.read(stateFile(file)).orElseThrow(), StandardCharsets.UTF_8);
    }

    private String text() throws IOException {
        StringBuilder links = new StringBuilder();
        neighbours.forEach(
                (other, cost) ->
                        links.append(
                                "neighbor {\n name %s\n face-uri %s\n link-cost %d\n}\n"
                                        .formatted(
                                                NlsrNetwork.routerName(other),
                                                uris.getOrDefault(other, "virtual://" + other),
                                                cost)));
        return """
               general {
                 network /ndn
                 site /%s
                 router /%%C1.Router/r
                 sync-protocol %s
                 timers %s
                 %s
               }
               neighbors {
                 %s
               }
               hyperbolic {
                 %s
               }
               fib {
                 max-faces-per-prefix %d
               }
               advertising {
                 %s
               }
               %s
               """
                .formatted(
                        name,
                        net.sync.name(),
                        net.timers,
                        general,
                        links,
                        hyperbolic,
                        maxFaces,
                        advertising,
                        security());
    }

    private String security() throws IOException {
        if (keys == null) {
            return "security {\n validator {\n trust-anchor {\n type any\n}\n}\n"
                    + updateRules
                    + "\n}";
        }
        Map<String, Credential> published =
                Map.of("site", keys.site(), "operator", keys.operator(), "router", keys.key());
        for (var each : published.entrySet()) {
            storage.write(
                    DIRECTORY.resolve(each.getKey() + ".cert"),
                    each.getValue().certificate().toBase64().getBytes(StandardCharsets.UTF_8));
        }
        return NlsrHierarchy.securitySection()
                .replaceAll("type file\\s+file-name root.cert", inline(anchor))
                .replaceAll("type file\\s+file-name site.cert", inline(keys.site().certificate()));
    }

    private static String inline(Certificate certificate) {
        return "type base64\n base64-string \""
                + certificate.toBase64().replaceAll("\\s", "")
                + "\"";
    }
}
