package org.waypost.lab.run;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.waypost.api.EventLoop;
import org.waypost.lab.scenario.Flow;
import org.waypost.lab.topology.Node;

/** Sends one flow's Interests, each source at a phase of its own and evenly over the interval. */
final class FlowDriver {
    private final Flow flow;
    private final EventLoop control;
    private final Recorder recorder;
    private final Applications applications;
    private final RandomGenerator random;
    private final long stop;

    /** The summed weights of the ranks. */
    private final double[] popularity;

    FlowDriver(
            Flow flow,
            Duration end,
            EventLoop control,
            Recorder recorder,
            Applications applications,
            RandomGenerator random) {
        this.flow = flow;
        this.control = control;
        this.recorder = recorder;
        this.applications = applications;
        this.random = random;
        this.stop = Math.min(end.toNanos(), flow.stop().orElse(end).toNanos());
        this.popularity = flow.catalogue().map(FlowDriver::weights).orElse(new double[0]);
    }

    private static double[] weights(Flow.Catalogue catalogue) {
        double[] sums = new double[catalogue.items()];
        double sum = 0;
        for (int rank = 1; rank <= sums.length; rank++) {
            sum += StrictMath.pow(rank, -catalogue.exponent());
            sums[rank - 1] = sum;
        }
        return sums;
    }

    void start() {
        for (Node source : flow.sources()) {
            List<Node> targets =
                    flow.targets().stream()
                            .filter(target -> target.index() != source.index())
                            .toList();
            if (!targets.isEmpty()) {
                long phase = random.nextLong(flow.interval().toNanos() / targets.size());
                schedule(source, targets, flow.start().toNanos() + phase, 0);
            }
        }
    }

    private void schedule(Node source, List<Node> targets, long first, long count) {
        long interval = flow.interval().toNanos();
        int turn = (int) (count % targets.size());
        long due = first + count / targets.size() * interval + turn * interval / targets.size();
        if (due < stop) {
            control.schedule(
                    Duration.ofNanos(due - recorder.now()),
                    () -> {
                        send(source, targets.get((turn + source.index()) % targets.size()));
                        schedule(source, targets, first, count + 1);
                    });
        }
    }

    private void send(Node source, Node target) {
        if (flow.catalogue().isEmpty()) {
            applications.ping(source, target, flow.timeout());
        } else {
            int place =
                    Arrays.binarySearch(
                            popularity, random.nextDouble(popularity[popularity.length - 1]));
            applications.request(source, target, flow, place < 0 ? -place : place + 1);
        }
    }
}
