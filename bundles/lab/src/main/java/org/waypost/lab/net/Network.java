package org.waypost.lab.net;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.waypost.api.config.ConfigException;
import org.waypost.api.face.FaceTable;
import org.waypost.config.ConfigFile;
import org.waypost.lab.input.LabException;
import org.waypost.lab.plugin.Catalog;
import org.waypost.lab.scenario.Change;
import org.waypost.lab.scenario.Faults;
import org.waypost.lab.scenario.Plan;
import org.waypost.lab.topology.Node;
import org.waypost.lab.topology.Topology;

/** The routers of a plan on their links. For the host's control loop. */
public final class Network {
    /** Hears of each start of a router, once it is configured, and of each stop, before it. */
    public interface Listener {
        default void started(Router router) {}

        default void stopping(Router router) {}
    }

    private final Plan plan;
    private final Host host;
    private final Catalog catalog;
    private final LabLog log = LabLog.current();
    private final SplittableRandom random;
    private final Meter meter = new Meter();
    private final Faults faults = new Faults();
    private final Wiring wiring;
    private final RouterFiles files;
    private final @Nullable Router[] running;
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Listener listener;

    /** {@code scratch} is a directory for the routers' state. */
    public Network(Plan plan, Host host, Catalog catalog, Path scratch, Listener listener) {
        this.plan = plan;
        this.host = host;
        this.catalog = catalog;
        this.listener = listener;
        random = new SplittableRandom(plan.settings().seed());
        wiring = new Wiring(plan.topology(), host.forwarding(), random.split(), meter);
        files = new RouterFiles(plan, host, catalog, scratch);
        running = new Router[plan.topology().nodes().size()];
    }

    /** Completes when all routers run. */
    public CompletableFuture<Void> start() {
        long spread = plan.settings().startWithin().toNanos();
        List<CompletableFuture<Boolean>> starts = new ArrayList<>();
        CompletableFuture<Void> all = new CompletableFuture<>();
        for (Node node : topology().nodes()) {
            CompletableFuture<Boolean> due = new CompletableFuture<>();
            host.control()
                    .schedule(
                            Duration.ofNanos(spread == 0 ? 0 : random.nextLong(spread)),
                            () -> due.complete(!all.isDone()));
            CompletableFuture<Boolean> start =
                    due.thenCompose(wanted -> wanted ? start(node) : due);
            start.exceptionally(all::completeExceptionally);
            starts.add(start);
        }
        CompletableFuture.allOf(starts.toArray(CompletableFuture<?>[]::new))
                .thenAccept(all::complete);
        return all;
    }

    /** Completes when it runs. */
    public CompletableFuture<Boolean> start(Node node) {
        log.speakAs(node.name());
        RouterLoops loops = new RouterLoops(host, node.name(), random.nextLong(), log);
        Router router = new Router(node, host, loops, catalog, files.keysOf(node));
        LabTransport transport =
                new LabTransport(node, topology(), wiring, loops, router.service(FaceTable.class));
        List<ConfigFile> configuration = configured(() -> files.write(node));
        router.build(transport, files.directoryOf(node), random.nextLong());
        return loops.control()
                .call(
                        () -> {
                            wiring.attach(node.index(), transport);
                            configured(() -> router.configure(configuration))
                                    .forEach(warning -> warnings.add(files.withoutPlaces(warning)));
                            running[node.index()] = router;
                            listener.started(router);
                            return true;
                        });
    }

    private interface Step<T> {
        T run() throws IOException, ConfigException;
    }

    private <T> T configured(Step<T> step) {
        try {
            return step.run();
        } catch (ConfigException e) {
            throw new LabException(
                    "the routers refuse these settings:\n"
                            + files.withoutPlaces(String.valueOf(e.getMessage())),
                    e);
        } catch (IOException e) {
            throw new LabException("a router's files cannot be written: " + e, e);
        }
    }

    /** Completes when the change has taken effect. */
    public CompletableFuture<Boolean> apply(Change change) {
        faults.apply(change)
                .ifPresent(
                        cause -> {
                            throw new LabException(cause);
                        });
        return switch (change.kind()) {
            case CUT, RESTORE_LINK -> {
                wiring.setCut(change.index(), change.kind() == Change.Kind.CUT);
                yield CompletableFuture.completedFuture(true);
            }
            case STOP -> stop(change.index());
            case RESTORE_ROUTER -> start(topology().nodes().get(change.index()));
            case MARK -> CompletableFuture.completedFuture(true);
        };
    }

    private CompletableFuture<Boolean> stop(int index) {
        Router router = running[index];
        if (router == null) {
            return CompletableFuture.completedFuture(false);
        }
        log.speakAs(router.node().name());
        listener.stopping(router);
        running[index] = null;
        wiring.attach(index, null);
        return router.stop();
    }

    public Topology topology() {
        return plan.topology();
    }

    public Optional<Router> router(int index) {
        return Optional.ofNullable(running[index]);
    }

    public Faults faults() {
        return faults;
    }

    public Meter meter() {
        return meter;
    }

    /** What the routers said about their configuration, each once. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }
}
