package org.waypost.bench.load;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.waypost.bench.OwnRouter;
import org.waypost.bench.Processes;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code itests/bench links}. Both routers share the router's core. */
@Command(
        name = "links",
        description =
                "Exchanges a second between two routers over each kind of link, and with WebSocket clients. Needs root, for a network namespace.",
        showDefaultValues = true)
public final class Links implements Callable<Integer> {
    private static final String NEAR = "bench-near";
    private static final String FAR = "bench-far";
    private static final String NEAR_MAC = "02:00:00:00:00:01";
    private static final String FAR_MAC = "02:00:00:00:00:02";
    private static final List<String> LOADS =
            List.of("--payload 100 --window 64", "--payload 8000 --window 32");

    /** What each router gives {@code face-create} to reach the other. */
    private record Link(String title, String toFar, String toNear) {}

    @Mixin LoadProgram program = new LoadProgram();

    @Option(names = "--seconds", description = "Seconds counted in each run.")
    int seconds = 2;

    @Option(names = "--inside", hidden = true)
    boolean inside;

    @Spec CommandSpec spec = CommandSpec.create();

    private long failed;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (!inside) {
            Processes.builtLauncher();
            List<String> command = new ArrayList<>(List.of("unshare", "--net"));
            command.addAll(Processes.ownCommand("links"));
            List<String> given = spec.commandLine().getParseResult().originalArgs();
            command.addAll(given.subList(1, given.size()));
            command.add("--inside");
            return new ProcessBuilder(command).inheritIO().start().waitFor();
        }
        layCable();
        try (OwnRouter near = routerWithEthernet();
                OwnRouter far = routerWithEthernet()) {
            // Filling the caches for the first time takes far longer than any link.
            for (OwnRouter router : List.of(near, far)) {
                program.run(LOADS.get(1) + " --warmup 0 --seconds 5", "--unix", router.socket());
            }
            System.out.printf("%-34s %12s %12s%n", "exchanges/s", "100 B", "8,000 B");
            for (Link link : linksBetween(near.port(), far.port())) {
                measure(link, near, far);
            }
            LoadProgram own = new LoadProgram();
            print("one router, Unix clients", own, "--unix", near.socket());
            print(
                    "one router, WebSocket clients",
                    own,
                    "--unix",
                    near.socket(),
                    "--via",
                    "websocket",
                    "--port",
                    near.webSocketPort());
        }
        return failed == 0 ? 0 : 1;
    }

    private static void layCable() throws IOException, InterruptedException {
        // Below its heading, this file lists the routes.
        if (Files.readAllLines(Path.of("/proc/net/route")).size() > 1) {
            throw new IOException("--inside is only for a network namespace of its own");
        }
        ip("link set lo up");
        ip(
                "link add %s address %s type veth peer name %s address %s"
                        .formatted(NEAR, NEAR_MAC, FAR, FAR_MAC));
        ip("link set " + NEAR + " up");
        ip("link set " + FAR + " up");
    }

    private static void ip(String words) throws IOException, InterruptedException {
        if (Processes.start(Processes.ANY_CORE, List.of("ip"), List.of(words.split(" "))).waitFor()
                != 0) {
            throw new IOException("ip " + words + " failed");
        }
    }

    /** It must not listen, as it could then hear both ends of the cable. */
    private static OwnRouter routerWithEthernet() throws IOException, InterruptedException {
        return new OwnRouter(
                Processes.ROUTER_CORE,
                "",
                config ->
                        config.replace(
                                "face_system\n{",
                                "face_system\n{\nether\n{\nmcast no\nlisten no\n}"));
    }

    private static List<Link> linksBetween(int nearPort, int farPort) {
        String toFar = "udp4://127.0.0.1:" + farPort;
        String toNear = "udp4://127.0.0.1:" + nearPort;
        String fragments = " mtu 1452";
        String reliable = fragments + " reliability on";
        return List.of(
                new Link("UDP", toFar, toNear),
                new Link("UDP, MTU 1452", toFar + fragments, toNear + fragments),
                new Link("UDP, MTU 1452, reliability", toFar + reliable, toNear + reliable),
                new Link(
                        "Ethernet, MTU 1500",
                        "ether://[" + FAR_MAC + "] local dev://" + NEAR,
                        "ether://[" + NEAR_MAC + "] local dev://" + FAR));
    }

    private void measure(Link link, OwnRouter near, OwnRouter far)
            throws IOException, InterruptedException {
        String farUri = link.toFar.substring(0, (link.toFar + " ").indexOf(' '));
        ctl(far, "ndn:face-create " + quoted(link.toNear));
        ctl(
                near,
                "ndn:face-create "
                        + quoted(link.toFar)
                        + "; ndn:route-add /bench "
                        + quoted(farUri));
        print(link.title, program, "--unix", near.socket(), "--producer-unix", far.socket());
        ctl(near, "ndn:route-remove /bench " + quoted(farUri));
    }

    /** The console would take square brackets for a list. */
    private static String quoted(String words) {
        return "'" + words.replace(" ", "' '") + "'";
    }

    private static void ctl(OwnRouter router, String line)
            throws IOException, InterruptedException {
        Process command = router.ctl(line);
        String output = new String(command.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (command.waitFor() != 0) {
            throw new IOException(line + " failed: " + output);
        }
    }

    private void print(String title, LoadProgram generator, Object... target) throws IOException {
        StringBuilder row = new StringBuilder("%-34s".formatted(title));
        for (String load : LOADS) {
            LoadProgram.Tally tally =
                    generator.run(load + " --warmup 3 --seconds " + seconds, target);
            row.append(String.format(Locale.ROOT, " %,12.0f", tally.perSecond()));
            row.append(tally.failed() == 0 ? "" : " (" + tally.failed() + " failed)");
            failed += tally.failed();
        }
        System.out.println(row);
    }
}
