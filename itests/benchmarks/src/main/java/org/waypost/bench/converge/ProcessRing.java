package org.waypost.bench.converge;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.waypost.bench.Processes;

/** The ring as four processes over UDP, with validation on and the default timers. */
final class ProcessRing implements AutoCloseable {
    private static final List<String> NAMES = List.of("a", "b", "c", "d");
    private static final long MILLIS_BETWEEN_PINGS = 20;
    private static final long MILLIS_BETWEEN_EVENTS = 3000;
    private static final Duration PATIENCE = Duration.ofSeconds(20);

    private record Pair(String from, String to) {}

    private final Path launcher;
    private final Path directory = Files.createTempDirectory("waypost-bench");
    private final Map<String, RingHost> hosts = new HashMap<>();
    private final Map<String, Pinger> pingers = new HashMap<>();
    private int round;

    ProcessRing(Path launcher) throws IOException {
        this.launcher = launcher;
    }

    Times measure(Edge failing, String victim) throws IOException, InterruptedException {
        build();
        boot(List.of("a", "b", "c"));
        rest();
        long ready = boot(List.of("d"));
        List<Pair> all = new ArrayList<>();
        NAMES.forEach(from -> NAMES.forEach(to -> all.add(new Pair(from, to))));
        Duration start = await(ready, all, links -> true);
        awaitWayOf(3, System.nanoTime());

        long began = rest();
        // Frames for an address that nobody has are lost without a word.
        atBothEnds(failing, "neighbour replace %s dev %s lladdr 02:00:00:00:00:00");
        Duration cut = awaitWayOf(1, began);

        began = rest();
        atBothEnds(failing, "neighbour delete %s dev %s");
        Duration repair = awaitWayOf(3, began);

        began = rest();
        host(victim).kill();
        return new Times(start, cut, repair, awaitWayOf(1, began));
    }

    @Override
    public void close() throws IOException {
        hosts.values().forEach(RingHost::close);
        Processes.deleteTree(directory);
    }

    private void build() throws IOException, InterruptedException {
        List<String> keys =
                new ArrayList<>(
                        List.of(
                                "" + launcher,
                                "keys",
                                "nlsr",
                                "--network",
                                "/ndn",
                                "-o",
                                "" + directory));
        NAMES.forEach(name -> keys.add(name + "/r"));
        Process maker = new ProcessBuilder(keys).redirectErrorStream(true).start();
        String output = new String(maker.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (maker.waitFor() != 0) {
            throw new IOException("the keys could not be made: " + output);
        }
        for (String name : NAMES) {
            hosts.put(name, new RingHost(name, directory.resolve(name + "_r")));
        }
        for (Edge edge : Edge.RING) {
            String device = deviceOf(edge);
            host(edge.a())
                    .ip(
                            "link add %s type veth peer name %s netns %d"
                                    .formatted(device, device, host(edge.b()).namespace()));
            for (String end : List.of(edge.a(), edge.b())) {
                host(end).ip("address add " + addressOf(edge, end) + "/24 dev " + device);
                host(end).ip("link set " + device + " up");
            }
        }
    }

    /** Returns when the last of them was ready. */
    private long boot(List<String> names) throws IOException {
        for (String name : names) {
            host(name)
                    .start(
                            launcher,
                            Edge.sectionsOf(
                                    name,
                                    Edge.RING,
                                    edge -> "udp4://" + addressOf(edge, edge.otherEnd(name))));
        }
        long ready = 0;
        for (String name : names) {
            host(name).awaitReady();
            ready = System.nanoTime();
            pingers.put(name, new Pinger(name, host(name).socket()));
        }
        return ready;
    }

    private void atBothEnds(Edge edge, String command) throws IOException {
        for (String end : List.of(edge.a(), edge.b())) {
            host(end).ip(command.formatted(addressOf(edge, edge.otherEnd(end)), deviceOf(edge)));
        }
    }

    private Duration awaitWayOf(int length, long began) throws IOException, InterruptedException {
        return await(began, List.of(new Pair("d", "c")), links -> links == length);
    }

    /** Pings until each pair has had an answer over a way of the right length. */
    private Duration await(long began, List<Pair> pairs, IntPredicate isRight)
            throws IOException, InterruptedException {
        round++;
        List<Pair> waiting = new ArrayList<>(pairs);
        waiting.removeIf(pair -> pair.from.equals(pair.to));
        long last = began;
        while (!waiting.isEmpty()) {
            if (System.nanoTime() - began > PATIENCE.toNanos()) {
                throw new IOException("no route after " + PATIENCE.toSeconds() + " s: " + waiting);
            }
            for (Pair pair : List.copyOf(waiting)) {
                Pinger pinger = requireNonNull(pingers.get(pair.from));
                Optional<Pinger.Answer> answer =
                        pinger.answer(pair.to, round).filter(each -> isRight.test(each.links()));
                if (answer.isPresent()) {
                    last = Math.max(last, answer.get().at());
                    waiting.remove(pair);
                } else {
                    pinger.ping(pair.to, round);
                }
            }
            Thread.sleep(MILLIS_BETWEEN_PINGS);
        }
        return Duration.ofNanos(last - began);
    }

    private static long rest() throws InterruptedException {
        Thread.sleep(MILLIS_BETWEEN_EVENTS);
        return System.nanoTime();
    }

    private RingHost host(String name) {
        return requireNonNull(hosts.get(name));
    }

    private static String deviceOf(Edge edge) {
        return "link-" + edge.a() + edge.b();
    }

    private static String addressOf(Edge edge, String end) {
        return "10.0." + Edge.RING.indexOf(edge) + (end.equals(edge.a()) ? ".1" : ".2");
    }
}
