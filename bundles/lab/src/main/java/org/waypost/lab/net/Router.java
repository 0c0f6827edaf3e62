package org.waypost.lab.net;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.RouterRuntime;
import org.waypost.api.config.ConfigException;
import org.waypost.api.config.ConfigSection;
import org.waypost.api.face.FaceTable;
import org.waypost.api.face.Transport;
import org.waypost.api.plugin.PluginHost;
import org.waypost.api.table.ContentStore;
import org.waypost.api.table.Fib;
import org.waypost.api.table.ForwarderMonitor;
import org.waypost.api.table.StrategyChoices;
import org.waypost.config.ConfigFile;
import org.waypost.config.Configuration;
import org.waypost.forwarder.Forwarder;
import org.waypost.io.Sockets;
import org.waypost.lab.plugin.Catalog;
import org.waypost.lab.plugin.Components;
import org.waypost.lab.plugin.Surroundings;
import org.waypost.lab.topology.Node;
import org.waypost.security.KeyChain;
import org.waypost.security.RouterKeys;

/** A real forwarder with every plugin, from one start to the next stop. For the control loop. */
public final class Router {
    private static final Logger LOG = LoggerFactory.getLogger(Router.class);
    private static final long PIT_BYTES = 64 << 20;

    private final Node node;
    private final Host host;
    private final RouterLoops loops;
    private final Forwarder forwarder;
    private final Components components;
    private final Configuration configuration = new Configuration();

    Router(Node node, Host host, RouterLoops loops, Catalog catalog, KeyChain keys) {
        this.node = node;
        this.host = host;
        this.loops = loops;
        forwarder = new Forwarder(loops, "waypost-lab", PIT_BYTES);
        components = new Components(catalog);
        components.omit(RouterRuntime.class);
        components.omit(RouterKeys.class);
        components.supply(RouterRuntime.class, loops);
        components.supply(RouterKeys.class, new RouterKeys(loops, () -> keys));
        components.supply(Forwarder.class, forwarder);
        components.supply(FaceTable.class, forwarder.faces());
        components.supply(Fib.class, forwarder.fib());
        components.supply(StrategyChoices.class, forwarder.strategyChoices());
        components.supply(ContentStore.class, forwarder.contentStore());
        components.supply(ForwarderMonitor.class, forwarder.monitor());
        components.supply(PluginHost.class, forwarder.plugins());
        forwarder
                .configSections()
                .forEach(section -> components.supply(ConfigSection.class, section));
        host.live()
                .ifPresentOrElse(
                        live ->
                                components.supply(
                                        Sockets.class,
                                        new RouterSockets(live.sockets(), node.id())),
                        () -> components.omit(Transport.class));
    }

    /** Builds the plugins. They install themselves in the control loop's next turn. */
    void build(LabTransport transport, Path state, long seed) {
        components.supply(Transport.class, transport);
        Surroundings.run(
                state, Optional.of(seed).filter(value -> host.live().isEmpty()), components::start);
    }

    /** Returns the warnings. */
    List<String> configure(List<ConfigFile> files) throws ConfigException {
        for (ConfigSection section : components.all(ConfigSection.class)) {
            configuration.add(section);
        }
        return configuration.load(files).warnings();
    }

    /** The router is off its links already, so its neighbours hear nothing of this. */
    CompletableFuture<Boolean> stop() {
        loops.silence();
        if (host.live().isPresent()) {
            try {
                // Closes the listeners, which would otherwise wait for a successor.
                configuration.load("");
            } catch (ConfigException e) {
                LOG.warn("The socket stays open: {}", e.getMessage());
            }
            components.stop();
        }
        forwarder.close();
        return host.forwarding()
                .call(() -> true)
                .whenCompleteAsync((closed, failure) -> loops.kill(), host.control());
    }

    public Node node() {
        return node;
    }

    public RouterRuntime runtime() {
        return loops;
    }

    public <T> T service(Class<T> type) {
        return components.one(type);
    }

    public <T> List<T> services(Class<T> type) {
        return components.all(type);
    }
}
