package org.waypost.bench.threads;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.waypost.api.EventLoop;
import org.waypost.cache.lru.LruPolicyFactory;
import org.waypost.forwarder.Forwarder;
import org.waypost.io.runtime.SystemRuntime;
import org.waypost.packet.Name;
import org.waypost.strategy.bestroute.BestRouteFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code itests/bench threads}. */
@Command(
        name = "threads",
        description =
                "Exchanges a second with several forwarding threads, under a load from inside the process.",
        showDefaultValues = true)
public final class Threads implements Callable<Integer> {
    @Option(names = "--threads", description = "How many to compare with one.")
    int threads = 2;

    @Option(names = "--window", description = "Interests in flight from each consumer.")
    int window = 512;

    @Option(
            names = "--runs",
            description = "Runs of each case, in turn, of which the median counts.")
    int runs = 5;

    @Option(names = "--seconds", description = "Seconds counted in each run.")
    int seconds = 1;

    /** How many threads there are, and over how many of them the faces are spread. */
    private record Layout(int threads, int withFaces, List<Double> rates) {
        Layout(int threads, int withFaces) {
            this(threads, withFaces, new ArrayList<>());
        }

        double median() {
            return rates.stream().sorted().toList().get(rates.size() / 2);
        }
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (threads < 2 || threads > 16 || window < 1 || window > 4000 || runs < 1 || seconds < 1) {
            throw new IOException("--threads, --window, --runs or --seconds is out of range");
        }
        List<Layout> layouts =
                List.of(new Layout(1, 1), new Layout(threads, 1), new Layout(threads, threads));
        for (int run = -1; run < runs; run++) {
            for (Layout layout : layouts) {
                double rate = measure(layout);
                // The first round is for the compiler.
                if (run >= 0) {
                    layout.rates.add(rate);
                }
            }
        }
        System.out.printf("%7s %10s %12s %6s%n", "threads", "with faces", "exchanges/s", "gain");
        for (Layout layout : layouts) {
            System.out.printf(
                    Locale.ROOT,
                    "%7d %10d %,12.0f %6.2f%n",
                    layout.threads,
                    layout.withFaces,
                    layout.median(),
                    layout.median() / layouts.get(0).median());
        }
        return 0;
    }

    private double measure(Layout layout) throws IOException, InterruptedException {
        try (SystemRuntime runtime = new SystemRuntime();
                Forwarder forwarder = new Forwarder(runtime, "benchmark")) {
            forwarder.install(new BestRouteFactory());
            forwarder.install(new LruPolicyFactory());
            forwarder.useThreads(layout.threads);
            List<InsideLoad> loads =
                    runtime.control()
                            .call(() -> attach(forwarder, runtime.forwardingLoops(1), layout))
                            .join();
            loads.forEach(load -> load.start(window));
            TimeUnit.MILLISECONDS.sleep(500);
            long before = answered(loads);
            long start = System.nanoTime();
            TimeUnit.SECONDS.sleep(seconds);
            double rate =
                    1e9
                            * (double) (answered(loads) - before)
                            / (double) (System.nanoTime() - start);
            if (loads.stream().mapToLong(InsideLoad::stop).sum() > 0) {
                throw new IOException("the forwarder refused Interests");
            }
            return rate;
        }
    }

    private List<InsideLoad> attach(Forwarder forwarder, List<EventLoop> loops, Layout layout) {
        List<InsideLoad> loads = new ArrayList<>();
        for (int i = 0; i < threads; i++) {
            loads.add(
                    new InsideLoad(
                            forwarder, loops.get(i % layout.withFaces), Name.parse("/bench" + i)));
        }
        return loads;
    }

    private static long answered(List<InsideLoad> loads) {
        return loads.stream().mapToLong(InsideLoad::answered).sum();
    }
}
