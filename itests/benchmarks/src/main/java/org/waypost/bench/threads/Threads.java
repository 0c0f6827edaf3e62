package org.waypost.bench.threads;

import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.waypost.cache.lru.LruPolicyFactory;
import org.waypost.forwarder.Forwarder;
import org.waypost.io.runtime.SystemRuntime;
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

    @Option(names = "--window", description = "Interests in flight.")
    int window = 1024;

    @Option(
            names = "--runs",
            description = "Runs of each case, in turn, of which the median counts.")
    int runs = 5;

    @Option(names = "--seconds", description = "Seconds counted in each run.")
    int seconds = 1;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (threads < 2 || threads > 16 || window < 1 || window > 4000 || runs < 1 || seconds < 1) {
            throw new IOException("--threads, --window, --runs or --seconds is out of range");
        }
        System.out.printf(
                "%-10s %12s %12s %6s%n", "names", "1 thread", threads + " threads", "gain");
        compare("segments", false);
        compare("scattered", true);
        return 0;
    }

    private void compare(String title, boolean scattered) throws IOException, InterruptedException {
        // For the compiler.
        measure(threads, scattered);
        measure(1, scattered);
        double[] one = new double[runs];
        double[] several = new double[runs];
        for (int run = 0; run < runs; run++) {
            one[run] = measure(1, scattered);
            several[run] = measure(threads, scattered);
        }
        System.out.printf(
                Locale.ROOT,
                "%-10s %,12.0f %,12.0f %6.2f%n",
                title,
                median(one),
                median(several),
                median(several) / median(one));
    }

    private static double median(double[] rates) {
        return Arrays.stream(rates).sorted().toArray()[rates.length / 2];
    }

    private double measure(int count, boolean scattered) throws IOException, InterruptedException {
        try (SystemRuntime runtime = new SystemRuntime();
                Forwarder forwarder = new Forwarder(runtime, "benchmark")) {
            forwarder.install(new BestRouteFactory());
            forwarder.install(new LruPolicyFactory());
            forwarder.useThreads(count);
            InsideLoad load =
                    runtime.control()
                            .call(() -> new InsideLoad(forwarder, runtime.forwarding(), scattered))
                            .join();
            load.start(window);
            TimeUnit.MILLISECONDS.sleep(500);
            long before = load.answered();
            long start = System.nanoTime();
            TimeUnit.SECONDS.sleep(seconds);
            double rate =
                    1e9
                            * (double) (load.answered() - before)
                            / (double) (System.nanoTime() - start);
            if (load.stop() > 0) {
                throw new IOException("the forwarder refused Interests");
            }
            return rate;
        }
    }
}
