package org.waypost.lab.run;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import org.waypost.api.EventLoop;
import org.waypost.lab.input.Values;
import org.waypost.lab.net.Host;
import org.waypost.lab.net.Network;
import org.waypost.lab.net.Router;
import org.waypost.lab.plugin.Catalog;
import org.waypost.lab.scenario.Change;
import org.waypost.lab.scenario.Flow;
import org.waypost.lab.scenario.Plan;

/** Takes a network through its plan, on either kind of clock. For the host's control loop. */
public final class Experiment {
    /** Longer than NLSR's own timers can take to turn a new adjacency into routes. */
    private static final long QUIET = 30 * Recorder.SECOND;

    /** Hellos that were lost are repeated only after a minute. */
    private static final long QUIET_IF_INCOMPLETE = 100 * Recorder.SECOND;

    private static final long LONGEST_WAIT = 900 * Recorder.SECOND;

    /** Hears, each second of the network's time, how far the run is. */
    public interface Progress {
        void reached(long seconds, double routedPercent);
    }

    private final Plan plan;
    private final EventLoop control;
    private final boolean isLive;
    private final long origin;
    private final Recorder recorder;
    private final Network network;
    private final Paths paths;
    private final Probes probes;
    private final Applications applications;
    private final Progress progress;
    private final CompletableFuture<Result> result = new CompletableFuture<>();
    private CompletableFuture<?> lastChange = CompletableFuture.completedFuture(true);
    private Optional<Census> census = Optional.empty();
    private Coverage coverage = new Coverage(0, 0);
    private long routedAt = -1;
    private long sampledAt;
    private boolean ended;

    public Experiment(Plan plan, Host host, Catalog catalog, Path scratch, Progress progress) {
        this.plan = plan;
        this.progress = progress;
        control = host.control();
        isLive = host.live().isPresent();
        origin = control.nanoTime();
        recorder = new Recorder(this::elapsedNanos);
        probes = new Probes(recorder, control);
        network = new Network(plan, host, catalog, scratch, new Attachments());
        paths = new Paths(network);
        applications = new Applications(recorder, paths, plan.flows());
    }

    /** Any thread may call this. */
    public long elapsedNanos() {
        return control.nanoTime() - origin;
    }

    /** Completes when all routers run. A failure also fails the {@link #result}. */
    public CompletableFuture<?> start() {
        lastChange = network.start();
        lastChange.handle(
                (started, failure) -> failure != null && result.completeExceptionally(failure));
        Duration end = plan.settings().duration().orElse(Values.LONGEST);
        SplittableRandom random = new SplittableRandom(~plan.settings().seed());
        for (Flow flow : plan.flows()) {
            new FlowDriver(flow, end, control, recorder, applications, random.split()).start();
        }
        for (Plan.Event event : plan.events()) {
            long time = event.time().toNanos();
            // On the real clock the console may have made the same change already.
            at(
                    time,
                    () ->
                            apply(event.change(), time)
                                    .exceptionally(
                                            failure ->
                                                    !isLive
                                                            && result.completeExceptionally(
                                                                    failure)));
        }
        at(end.toNanos(), this::end);
        at(Recorder.SECOND, () -> tick(1));
        return lastChange;
    }

    public CompletableFuture<Result> result() {
        return result;
    }

    public Network network() {
        return network;
    }

    /** See {@link Coverage#routed}. */
    public double routedPercent() {
        return coverage().routed();
    }

    private Coverage coverage() {
        if (probes.lastChange() >= routedAt) {
            routedAt = recorder.now();
            coverage = paths.coverage();
        }
        return coverage;
    }

    public CompletableFuture<Boolean> apply(Change change) {
        return apply(change, recorder.now());
    }

    /** Changes take turns, since a router's start takes more than one task. */
    private CompletableFuture<Boolean> apply(Change change, long time) {
        CompletableFuture<Boolean> applied =
                lastChange
                        .handle((done, failure) -> change)
                        .thenCompose(
                                next -> {
                                    sample(time);
                                    CompletableFuture<Boolean> effect = network.apply(next);
                                    paths.faultsChanged();
                                    routedAt = -1;
                                    if (!ended) {
                                        recorder.beginPhase(time, next.label());
                                    }
                                    return effect;
                                });
        lastChange = applied;
        return applied;
    }

    private void at(long time, Runnable task) {
        control.schedule(Duration.ofNanos(time - recorder.now()), task);
    }

    private void sample(long time) {
        if (!ended && time > sampledAt) {
            sampledAt = time;
            probes.readCounters(time - 1, network.meter());
            recorder.covered(time, coverage());
        }
    }

    private void tick(long second) {
        if (ended) {
            return;
        }
        sample(second * Recorder.SECOND);
        progress.reached(second, coverage.routed());
        at((second + 1) * Recorder.SECOND, () -> tick(second + 1));
        if (!isLive && plan.settings().duration().isEmpty() && census.isEmpty() && hasConverged()) {
            Census all = new Census(plan.topology().nodes(), control, applications);
            census = Optional.of(all);
            all.start().thenRun(this::end);
        }
    }

    private boolean hasConverged() {
        long quiet = recorder.now() - recorder.lastRouteChange();
        return lastChange.isDone()
                && (quiet >= (coverage.routed() == 100 ? QUIET : QUIET_IF_INCOMPLETE)
                        || recorder.now() >= LONGEST_WAIT);
    }

    /** Ends the measurements. The result follows when no Interest is pending. */
    public void end() {
        if (!ended) {
            sample(recorder.now());
            ended = true;
            recorder.end();
            awaitPending(recorder.now() + (isLive ? 0 : Flow.LONGEST_TIMEOUT.toNanos()));
        }
    }

    private void awaitPending(long limit) {
        control.schedule(
                Duration.ofMillis(100),
                () -> {
                    if (applications.pending() > 0 && recorder.now() < limit) {
                        awaitPending(limit);
                    } else {
                        result.complete(collect());
                    }
                });
    }

    private Result collect() {
        Row summary =
                new Row()
                        .put("topology", plan.topologyName())
                        .put("routers", plan.topology().nodes().size())
                        .put("links", plan.topology().cables().size());
        census.ifPresent(
                all -> summary.put("pairs", all.pairs()).put("pairs_reached", all.reached()));
        return new Result(
                plan,
                recorder.summary(summary),
                recorder.phases(),
                recorder.series(),
                census.map(Census::unreached).orElse(List.of()),
                network.warnings());
    }

    private final class Attachments implements Network.Listener {
        @Override
        public void started(Router router) {
            routedAt = -1;
            probes.watch(router);
            applications.start(router);
        }

        @Override
        public void stopping(Router router) {
            probes.forget(router);
            applications.stop(router);
        }
    }
}
