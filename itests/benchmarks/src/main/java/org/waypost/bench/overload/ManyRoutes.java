package org.waypost.bench.overload;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.waypost.bench.Pauses;
import org.waypost.packet.Interest;
import org.waypost.packet.MalformedPacketException;
import org.waypost.packet.Name;
import org.waypost.packet.management.GeneralStatus;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** How long many routes take to come, be listed and go, and how long forwarding waits for that. */
@Command(
        name = "routes",
        description =
                "Registers, lists and closes many routes, with 1000 pings a second beside it.",
        showDefaultValues = true)
public final class ManyRoutes extends Rig {
    private static final int WINDOW = 256;
    private static final int WARM_UP_ROUTES = 30_000;
    private static final Flow.Shape PINGS = new Flow.Shape(10, 1, Duration.ofMillis(1), 0);

    @Parameters(paramLabel = "ROUTES", description = "Each from 1 to 1,000,000.")
    List<Integer> counts = List.of(10_000, 100_000);

    private interface Work {
        void run() throws IOException;
    }

    private interface Watch {
        void step(String name, Work work) throws IOException;
    }

    @Override
    boolean measure(Path waypost, Path directory) throws IOException {
        if (counts.stream().anyMatch(count -> count < 1 || count > 1_000_000)) {
            throw new IOException("a number of routes is out of range");
        }
        try (Subject router = new Subject(waypost, directory)) {
            router.configure(4096, "");
            Pauses pauses = new Pauses(directory.resolve("collections"));
            String own = System.getenv().getOrDefault("WAYPOST_JAVA_OPTS", "");
            router.start(List.of("env", "WAYPOST_JAVA_OPTS=" + pauses.javaOption() + " " + own));
            router.awaitReady();
            try (Flow pings = Flow.through(router, Via.UNIX, PINGS)) {
                cycle(router, WARM_UP_ROUTES, (name, work) -> work.run());
                router.footprint();
                System.out.println(" routes  step         ms  longest ping, ms  longest pause, ms");
                time(
                        0,
                        "idle",
                        () -> Pace.await(Duration.ofSeconds(3), () -> false),
                        pings,
                        pauses);
                for (int count : counts) {
                    // Collects the garbage of the round before.
                    router.footprint();
                    cycle(router, count, (name, work) -> time(count, name, work, pings, pauses));
                }
                pings.awaitThoseInFlight();
                return pings.tally().failed() == 0;
            }
        }
    }

    private static void time(int count, String name, Work work, Flow pings, Pauses pauses)
            throws IOException {
        pings.awaitThoseInFlight();
        pings.takeLongest();
        pauses.take();
        long start = System.nanoTime();
        work.run();
        long millis = (System.nanoTime() - start) / 1_000_000;
        pings.awaitThoseInFlight();
        System.out.printf(
                "%7d  %-9s %5d %17.1f %18.1f%n",
                count,
                name,
                millis,
                pings.takeLongest().toNanos() / 1e6,
                Math.max(0, pauses.take().getMax()));
    }

    private static void cycle(Subject router, int count, Watch watch) throws IOException {
        try (App operator = router.app();
                App holder = router.app()) {
            operator.register(Name.parse("/mark"));
            long before = fibEntries(operator);
            List<Interest> commands =
                    IntStream.range(0, count).mapToObj(ManyRoutes::registration).toList();
            // Or the collector would stop the pings' threads to copy the commands.
            System.gc();
            watch.step("register", () -> register(holder, commands));
            if (fibEntries(operator) != before + count) {
                throw new IOException("the FIB lacks some of the routes");
            }
            // It inherits the operator's face, and so stays in the FIB until the RIB has let go of
            // all.
            holder.register(Name.parse("/mark/last"));
            for (String dataset : List.of("rib/list", "fib/list")) {
                watch.step(
                        dataset,
                        () -> {
                            if (operator.list(dataset) < 20L * count) {
                                throw new IOException(dataset + " is too short");
                            }
                        });
            }
            watch.step(
                    "close",
                    () -> {
                        holder.close();
                        long end = System.nanoTime() + App.PATIENCE.toNanos();
                        while (fibEntries(operator) != before) {
                            if (System.nanoTime() > end) {
                                throw new IOException("the routes have stayed");
                            }
                        }
                    });
        }
    }

    private static long fibEntries(App operator) throws IOException {
        Name status = Name.parse("/localhost/nfd/status/general");
        try {
            return GeneralStatus.decode(
                            operator.fetch(App.interest(status).canBePrefix(true).build())
                                    .content())
                    .fibEntries();
        } catch (MalformedPacketException e) {
            throw new IOException("the status is malformed", e);
        }
    }

    private static Interest registration(int number) {
        return App.command(
                "rib/register",
                App.named(Name.parse("/routes/site" + number % 1000 + "/host" + number)));
    }

    private static void register(App holder, List<Interest> commands) throws IOException {
        int count = commands.size();
        Semaphore window = new Semaphore(WINDOW);
        AtomicLong refused = new AtomicLong();
        holder.onAnswer(
                answer -> {
                    refused.addAndGet(App.statusOf(answer) == 200 ? 0 : 1);
                    window.release();
                });
        for (int from = 0; from < count; from += WINDOW / 4) {
            int to = Math.min(count, from + WINDOW / 4);
            take(window, to - from);
            for (Interest command : commands.subList(from, to)) {
                holder.wire.queue(command);
            }
            holder.wire.flush();
        }
        take(window, WINDOW);
        if (refused.get() > 0) {
            throw new IOException(refused + " routes were refused");
        }
    }

    private static void take(Semaphore window, int permits) throws IOException {
        try {
            if (!window.tryAcquire(permits, App.PATIENCE.toSeconds(), TimeUnit.SECONDS)) {
                throw new IOException("a command got no answer");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException("interrupted", e);
        }
    }
}
