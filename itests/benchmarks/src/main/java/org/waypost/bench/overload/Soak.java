package org.waypost.bench.overload;

import static org.waypost.packet.management.ControlField.FACE_ID;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.channels.DatagramChannel;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.waypost.packet.Name;
import org.waypost.packet.management.ControlParameters;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Mixed traffic, face churn and plugin updates, for a long time. */
@Command(
        name = "soak",
        description = "Runs mixed traffic while faces come and go and plugins are updated.",
        showDefaultValues = true)
public final class Soak extends Rig {
    private static final int SAMPLES = 10;
    private static final int CACHED_PACKETS = 65_536;
    private static final Duration TICK = Duration.ofMillis(10);
    private static final List<String> PLUGINS =
            List.of(
                    "strategy.best-route",
                    "cache.lru",
                    "transport.unix",
                    "management.rib",
                    "transport.tcp",
                    "management.faces",
                    "transport.udp",
                    "management.dispatcher",
                    "routing.static",
                    "management.fib");

    @Option(names = "--minutes", description = "From 1 to 1440.")
    int minutes = 30;

    @Option(names = "--memory", description = "The router's budget.")
    String memory = "1g";

    private final AtomicLong failedRounds = new AtomicLong();

    @Override
    boolean measure(Path waypost, Path directory) throws IOException {
        if (minutes < 1 || minutes > 1440) {
            throw new IOException("--minutes is out of range");
        }
        try (Subject router = new Subject(waypost, directory)) {
            router.configure(CACHED_PACKETS, "");
            router.start(List.of(), "--memory", memory);
            router.awaitReady();
            return soak(router, Duration.ofMinutes(minutes));
        }
    }

    private static List<Flow> startFlows(Subject router) throws IOException {
        return List.of(
                Flow.through(router, Via.UNIX, new Flow.Shape(100, 12, TICK, 0)),
                Flow.through(router, Via.UNIX, new Flow.Shape(8000, 4, TICK, 0)),
                Flow.through(router, Via.TCP, new Flow.Shape(1200, 12, TICK, 0)),
                Flow.through(router, Via.TCP, new Flow.Shape(4000, 12, TICK, 256)),
                Flow.through(router, Via.UDP, new Flow.Shape(500, 6, TICK, 0)),
                Flow.through(router, Via.UDP, new Flow.Shape(4000, 2, TICK, 0)));
    }

    private boolean soak(Subject router, Duration length) throws IOException {
        List<Flow> flows = startFlows(router);
        List<Subject.Footprint> samples = new ArrayList<>();
        Duration longest = length.multipliedBy(2);
        try (Pace churn = new Pace(Duration.ofMillis(50), longest, step -> churn(router, step));
                Pace updates =
                        new Pace(Duration.ofSeconds(10), longest, step -> update(router, step))) {
            System.out.println(
                    "seconds  exchanges  failed  heap,MiB  rss,MiB  descriptors  threads");
            long start = System.nanoTime();
            for (int i = 1; i <= SAMPLES; i++) {
                long due = start + length.toNanos() / SAMPLES * i;
                Pace.await(
                        length,
                        () -> {
                            churn.check();
                            updates.check();
                            return System.nanoTime() > due;
                        });
                samples.add(sample(router, flows, (due - start) / 1_000_000_000));
            }
            System.out.printf(
                    "%d rounds of churn, of which %d failed; %d plugin updates%n",
                    churn.stop(), failedRounds.get(), updates.stop());
        }
        for (Flow flow : flows) {
            flow.awaitThoseInFlight();
            flow.close();
        }
        return judge(router, sum(flows), samples);
    }

    private static Flow.Tally sum(List<Flow> flows) {
        return flows.stream().map(Flow::tally).reduce(Flow.Tally::plus).orElseThrow();
    }

    private static Subject.Footprint sample(Subject router, List<Flow> flows, long seconds)
            throws IOException {
        Subject.Footprint now = router.footprint();
        Flow.Tally tally = sum(flows);
        System.out.printf(
                "%7d %10d %7d %9.1f %8d %12d %8d%n",
                seconds,
                tally.answered(),
                tally.failed(),
                now.heapMebibytes(),
                now.residentMebibytes(),
                now.descriptors(),
                now.threads());
        return now;
    }

    /** By the third sample the cache is full, and in a long run each plugin has been updated. */
    private boolean judge(Subject router, Flow.Tally tally, List<Subject.Footprint> samples)
            throws IOException {
        Subject.Footprint early = samples.get(2);
        Subject.Footprint last = samples.get(SAMPLES - 1);
        boolean level =
                last.heapMebibytes() <= 1.1 * early.heapMebibytes()
                        && last.residentMebibytes() <= 1.1 * early.residentMebibytes()
                        && last.descriptors() <= early.descriptors() + 10
                        && last.threads() <= early.threads() + 10;
        List<String> errors = router.logged(" ERROR ");
        errors.forEach(System.out::println);
        System.out.printf(
                "%d answered, %d of them by the cache; %d refused, %d lost, %d corrupt. Memory is %s."
                        + " The router took %.0f s of CPU.%n",
                tally.answered(),
                router.status().getAsJsonObject("cache").get("hits").getAsLong(),
                tally.refused(),
                tally.lost(),
                tally.corrupt(),
                level ? "level" : "NOT level",
                router.cpuSeconds());
        return tally.failed() == 0 && failedRounds.get() == 0 && level && errors.isEmpty();
    }

    private static void update(Subject router, long step) throws IOException {
        router.ctl("bundle:update org.waypost." + PLUGINS.get((int) (step % PLUGINS.size())));
    }

    private void churn(Subject router, long step) throws IOException {
        try {
            comeAndGo(router, step);
        } catch (IOException e) {
            router.requireAlive();
            failedRounds.incrementAndGet();
            System.out.println("Round " + step + " of churn failed: " + e.getMessage());
        }
    }

    /** A producer and a consumer come for one exchange, and a face is made and destroyed. */
    private static void comeAndGo(Subject router, long step) throws IOException {
        Name name = Name.parse("/churn/" + step);
        try (App producer = router.app(step % 2 == 0 ? Via.UNIX : Via.TCP, Origin.LOCAL);
                App consumer =
                        router.app(
                                List.of(Via.values()).get((int) (step % 3)),
                                Origin.newcomer(step));
                DatagramChannel peer = Wire.udp(Origin.FLOODER, router.port)) {
            producer.answering(asked -> App.data(asked.name(), new byte[100])).register(name);
            consumer.fetch(App.interest(name).build());
            long face = producer.createFace((InetSocketAddress) peer.getLocalAddress());
            producer.order("fib/add-nexthop", App.named(name).with(FACE_ID, face));
            producer.order("faces/destroy", ControlParameters.EMPTY.with(FACE_ID, face));
        }
    }
}
