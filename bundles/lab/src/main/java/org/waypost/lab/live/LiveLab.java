package org.waypost.lab.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.waypost.io.runtime.SystemRuntime;
import org.waypost.lab.input.LabException;
import org.waypost.lab.net.Host;
import org.waypost.lab.plugin.Catalog;
import org.waypost.lab.run.Experiment;
import org.waypost.lab.run.Result;
import org.waypost.lab.scenario.Plan;
import org.waypost.lab.topology.Node;
import org.waypost.lab.topology.Topology;

/** A network on the real clock. All its routers share one control and one forwarding thread. */
public final class LiveLab implements AutoCloseable {
    /** What a socket's address can hold, on Linux and macOS alike. */
    private static final int LONGEST_SOCKET_PATH = 103;

    private final SystemRuntime runtime;
    private final Host.Live live;
    private final Topology topology;
    private final Experiment experiment;

    public LiveLab(Plan plan, Catalog catalog, Path scratch, Path sockets) {
        topology = plan.topology();
        runtime = new SystemRuntime();
        live = new Host.Live(runtime, sockets.toAbsolutePath().normalize());
        Host host =
                new Host(
                        runtime.control(),
                        runtime.forwarding(),
                        runtime.background(),
                        Optional.of(live));
        experiment = new Experiment(plan, host, catalog, scratch, (seconds, routed) -> {});
    }

    /** Returns when every router listens. */
    public void start() {
        for (Node node : topology.nodes()) {
            if (socketOf(node).toString().getBytes(UTF_8).length > LONGEST_SOCKET_PATH) {
                throw new LabException(
                        socketOf(node)
                                + " is too long for a socket. Name a shorter directory with --sockets.");
            }
        }
        runtime.control().call(experiment::start).join().join();
    }

    public Topology topology() {
        return topology;
    }

    public Path socketOf(Node node) {
        return live.socketOf(node);
    }

    public long elapsedNanos() {
        return experiment.elapsedNanos();
    }

    public CompletableFuture<Result> result() {
        return experiment.result();
    }

    /** Asks the experiment something on the control loop, and waits. */
    public <T> T ask(Function<Experiment, T> question) {
        return runtime.control().inLoop()
                ? question.apply(experiment)
                : runtime.control().call(() -> question.apply(experiment)).join();
    }

    public void end() {
        runtime.control().execute(experiment::end);
    }

    @Override
    public void close() {
        runtime.close();
    }
}
