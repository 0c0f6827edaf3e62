package org.waypost.bench.overload;

import static org.waypost.packet.management.ControlField.ORIGIN;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.waypost.api.rib.Origins;
import org.waypost.packet.Data;
import org.waypost.packet.Name;
import org.waypost.security.Credential;

/**
 * A router with capped memory and descriptors, an NLSR neighbour, and well-behaved flows over Unix,
 * TCP, UDP and that neighbour. Floods are run against it one after the other.
 */
public final class Testbed implements Closeable {
    /** What a router may hold after a flood: classes that it loaded, and tables that stay grown. */
    private static final double SLACK_MEBIBYTES = 12;

    /**
     * Garbage too little for a collection, the full cache, and what the JVM takes as it warms up.
     */
    private static final int SLACK_RESIDENT_MEBIBYTES = 24 + 35 + 24;

    private static final int SLACK_DESCRIPTORS = 10;
    private static final int CACHED_PACKETS = 4096;
    private static final Flow.Shape GENTLE = new Flow.Shape(2000, 2, Duration.ofMillis(10), 0);
    private static final String NEIGHBOUR =
            """

            neighbors
            {
              %s
              neighbor
              {
                name /ndn/%s/%%C1.Router/r
                face-uri udp4://127.0.0.1:%d
              }
            }
            fib { routing-calc-interval 0 }
            """;

    /**
     * How the router is run.
     *
     * @param memory as for {@code waypost run --memory}
     * @param patient NLSR's own timers at their longest, for a machine too busy for link probes
     */
    public record Setup(Path launcher, String memory, int descriptors, boolean patient) {}

    private final Setup setup;
    private final Path directory;
    private final Subject router;
    private final Subject neighbour;
    private final Authority authority = new Authority();
    private final List<Flow> flows = new ArrayList<>();
    private Subject.Footprint atRest = new Subject.Footprint(0, 0, 0, 0);
    private double heapMebibytes;
    private long serial;

    /** Starts nothing yet. */
    public Testbed(Setup setup, Path directory) {
        this.setup = setup;
        this.directory = directory;
        router = new Subject(setup.launcher, directory.resolve("a_r"));
        neighbour = new Subject(setup.launcher, directory.resolve("b_r"));
    }

    public void start() throws IOException {
        Subject.run(
                setup.launcher, "keys", "nlsr", "--network", "/ndn", "-o", directory, "a/r", "b/r");
        router.configure(CACHED_PACKETS, authority.trustedIn(directory));
        neighbour.configure(CACHED_PACKETS, "readvertise_nlsr yes");
        route(router, "b", neighbour);
        route(neighbour, "a", router);
        // Nothing of the neighbour is measured, so it does without the optimizing compiler.
        neighbour.start(
                List.of("env", "WAYPOST_JAVA_OPTS=-XX:TieredStopAtLevel=1"), "--nlsr", "nlsr.conf");
        neighbour.awaitReady();
        router.start(
                List.of("prlimit", "--nofile=" + setup.descriptors),
                "--nlsr",
                "nlsr.conf",
                "--memory",
                setup.memory);
        router.awaitReady();
        for (Via via : Via.values()) {
            flows.add(Flow.through(router, via, GENTLE));
        }
        Name far = Name.parse("/far");
        App producer = advertise(far);
        flows.add(new Flow(far, router.app(), producer, GENTLE));
        tryManagement();
        tryNewcomers();
        router.status();
        atRest = router.footprint();
        heapMebibytes = atRest.heapMebibytes();
    }

    private void route(Subject from, String site, Subject to) throws IOException {
        Path file = from.home().resolve("nlsr.conf");
        String own = Files.readString(file);
        String hellos = "hello-timeout 15\n hello-interval 30\n adj-lsa-build-interval 0";
        Files.writeString(
                file,
                (setup.patient ? own.replaceFirst("general\\s*\\{", "$0\n  timers nlsr") : own)
                        + NEIGHBOUR.formatted(setup.patient ? hellos : "", site, to.port));
    }

    /**
     * Floods for at least this long, and until the router's limit has been met. At the limit, new
     * peers must get faces, commands must be obeyed and a neighbour's new prefix must be learnt.
     */
    public Outcome run(Kind kind, Duration atLeast) throws IOException {
        try (Flood flood = kind.prepare(router, authority, setup.descriptors)) {
            return new Run(flood).watch(atLeast);
        } catch (IOException e) {
            router.requireAlive();
            throw e;
        }
    }

    /** Whether the live heap and the descriptors come back to what they were before any flood. */
    public boolean returnsToItsLevel() throws IOException {
        // A collection stops the router, so it is not asked for before the flood's faces are gone.
        Pace.await(App.PATIENCE, () -> router.status().get("faces").getAsLong() < 40);
        return Pace.await(
                App.PATIENCE.multipliedBy(2),
                () -> {
                    Subject.Footprint now = router.footprint();
                    heapMebibytes = now.heapMebibytes();
                    return (heapMebibytes <= atRest.heapMebibytes() + SLACK_MEBIBYTES
                                    && now.descriptors()
                                            <= atRest.descriptors() + SLACK_DESCRIPTORS)
                            || Pace.await(Duration.ofSeconds(2), () -> false);
                });
    }

    /** The resident memory, once the router has been quiet for long enough to give some back. */
    public long settledResidentMebibytes() throws IOException {
        flows.forEach(flow -> flow.pause(true));
        Pace.await(App.PATIENCE.multipliedBy(2), () -> isLevel(router.residentMebibytes()));
        flows.forEach(flow -> flow.pause(false));
        return router.residentMebibytes();
    }

    public boolean isLevel(long residentMebibytes) {
        return residentMebibytes <= atRest.residentMebibytes() + SLACK_RESIDENT_MEBIBYTES;
    }

    /** The live heap when it was last looked at. */
    public double heapMebibytes() {
        return heapMebibytes;
    }

    /** What the router has logged as errors. */
    public List<String> errors() throws IOException {
        return router.logged(" ERROR ");
    }

    /** A producer at the neighbour, once the router has learnt the way to it. */
    private App advertise(Name prefix) throws IOException {
        App producer = neighbour.app().answering(asked -> App.data(asked.name(), new byte[0]));
        producer.order("rib/register", App.named(prefix).with(ORIGIN, Origins.CLIENT));
        try (App consumer = router.app()) {
            Pace.require(
                    "routing has brought " + prefix,
                    () -> consumer.ask(App.interest(prefix).build()) instanceof Data);
        }
        return producer;
    }

    private Duration tryManagement() throws IOException {
        long start = System.nanoTime();
        try (App operator = router.app()) {
            operator.register(Name.parse("/operator"));
            Duration taken = Duration.ofNanos(System.nanoTime() - start);
            operator.list("status/general");
            return taken;
        }
    }

    /** A new host registers a prefix over TCP and over UDP, each with a certificate to fetch. */
    private void tryNewcomers() throws IOException {
        for (Via via : List.of(Via.TCP, Via.UDP)) {
            Credential member = authority.issue();
            try (App newcomer = router.app(via, Origin.newcomer(serial++))) {
                newcomer.answering(asked -> member.certificate().data())
                        .order(
                                App.command(
                                        Authority.REGISTER,
                                        App.named(Name.parse("/newcomer")),
                                        member));
            }
        }
    }

    private long adjacenciesLost() throws IOException {
        return router.logged(" is inactive").size()
                + (long) neighbour.logged(" is inactive").size();
    }

    @Override
    public void close() throws IOException {
        try (router;
                neighbour) {
            for (Flow flow : flows) {
                flow.close();
            }
        }
    }

    /** One flood, with the counts from before it. */
    private final class Run {
        private final Flood flood;
        private final long lostBefore = adjacenciesLost();
        private final List<Flow.Tally> before = flows.stream().map(Flow::tally).toList();
        private final List<Duration> commands = new ArrayList<>();
        private final AtomicLong sent = new AtomicLong();
        private final long countedBefore;
        private long peakResident;

        Run(Flood flood) throws IOException {
            this.flood = flood;
            countedBefore = router.drops(flood.counter());
            flows.forEach(Flow::takeLongest);
        }

        Outcome watch(Duration atLeast) throws IOException {
            long end = System.nanoTime() + atLeast.toNanos();
            Duration longest = atLeast.plus(App.PATIENCE.multipliedBy(10));
            try (Pace pace =
                    new Pace(flood.interval, longest, step -> sent.addAndGet(flood.step(step)))) {
                Pace.require("the flood has met its limit", () -> look(pace) && isAtTheLimit());
                List<Flow.Tally> atTheLimit = flows.stream().map(Flow::tally).toList();
                tryNewcomers();
                advertise(Name.parse("/learnt/" + serial++)).close();
                Pace.await(atLeast, () -> look(pace) && System.nanoTime() > end);
                Pace.require("each flow has gone on", () -> look(pace) && haveGoneOn(atTheLimit));
            }
            for (Flow flow : flows) {
                flow.awaitThoseInFlight();
            }
            return outcome();
        }

        private boolean look(Pace pace) throws IOException {
            pace.check();
            commands.add(tryManagement());
            peakResident = Math.max(peakResident, router.residentMebibytes());
            return true;
        }

        private long counted() throws IOException {
            return router.drops(flood.counter()) - countedBefore;
        }

        private boolean isAtTheLimit() throws IOException {
            return flood.hasSeenTheLimit(sent.get())
                    && (flood.counter().isEmpty() || counted() > 0);
        }

        private boolean haveGoneOn(List<Flow.Tally> since) {
            return talliesSince(since).stream()
                    .allMatch(tally -> tally.answered() + tally.failed() >= 200);
        }

        private List<Flow.Tally> talliesSince(List<Flow.Tally> earlier) {
            List<Flow.Tally> tallies = new ArrayList<>();
            for (int i = 0; i < flows.size(); i++) {
                tallies.add(flows.get(i).tally().minus(earlier.get(i)));
            }
            return tallies;
        }

        private Outcome outcome() throws IOException {
            List<Flow.Tally> tallies = talliesSince(before);
            return new Outcome(
                    sent.get(),
                    counted(),
                    flood.congestionNacks(),
                    tallies.stream().mapToLong(tally -> tally.answered() + tally.failed()).sum(),
                    tallies.stream().mapToDouble(Flow.Tally::share).min().orElseThrow(),
                    tallies.stream().mapToLong(Flow.Tally::corrupt).sum(),
                    Collections.max(flows.stream().map(Flow::takeLongest).toList()),
                    Collections.max(commands),
                    adjacenciesLost() - lostBefore,
                    peakResident);
        }
    }
}
