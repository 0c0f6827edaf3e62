package org.waypost.bench.converge;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A network namespace, and the router in it. */
final class RingHost implements AutoCloseable {
    private static final String FORWARDER =
            """
            face_system {
              unix { path "%s" }
              udp { mcast no }
            }
            rib { localhost_security { trust-anchor { type any } } }
            """;

    private final String name;
    private final Path home;

    /** Holds the namespace, and ends with this JVM at the latest. */
    private final Process holder;

    private @Nullable Process router;

    /** {@code home} is a directory that {@code waypost keys nlsr} made. */
    RingHost(String name, Path home) throws IOException {
        this.name = name;
        this.home = home;
        holder =
                new ProcessBuilder(
                                "unshare",
                                "--net",
                                "sh",
                                "-c",
                                "ip link set lo up && echo up && exec cat")
                        .start();
        if (holder.inputReader(StandardCharsets.UTF_8).readLine() == null) {
            throw new IOException(
                    "network namespaces need root and iproute2; --virtual leaves the processes out");
        }
    }

    long namespace() {
        return holder.pid();
    }

    /** Runs {@code ip} in the namespace. */
    void ip(String arguments) throws IOException {
        if (inside("ip", arguments.split(" ")).start().onExit().join().exitValue() != 0) {
            throw new IOException("ip " + arguments + " failed");
        }
    }

    void start(Path launcher, String sections) throws IOException {
        Path routing = home.resolve("routing.conf");
        Files.writeString(routing, Files.readString(home.resolve("nlsr.conf")) + sections);
        Files.writeString(home.resolve("nfd.conf"), FORWARDER.formatted(socket()));
        ProcessBuilder run =
                inside(
                                launcher,
                                "run",
                                "--config",
                                "nfd.conf",
                                "--nlsr",
                                "routing.conf",
                                "--state",
                                "state")
                        .directory(home.toFile())
                        .redirectErrorStream(true);
        run.environment().put("HOME", home.toString());
        router = run.start();
        Runtime.getRuntime().addShutdownHook(new Thread(router::destroyForcibly));
    }

    void awaitReady() throws IOException {
        List<String> output = new ArrayList<>();
        if (requireNonNull(router)
                .inputReader(StandardCharsets.UTF_8)
                .lines()
                .noneMatch(line -> output.add(line) && line.startsWith("waypost ready"))) {
            throw new IOException(name + " did not start:\n" + String.join("\n", output));
        }
    }

    Path socket() {
        return home.resolve("nfd.sock");
    }

    void kill() {
        if (router != null) {
            router.destroyForcibly().onExit().join();
        }
    }

    @Override
    public void close() {
        kill();
        holder.destroy();
    }

    private ProcessBuilder inside(Object program, String... arguments) {
        List<String> words =
                new ArrayList<>(
                        List.of("nsenter", "--target", "" + namespace(), "--net", "" + program));
        words.addAll(List.of(arguments));
        return new ProcessBuilder(words).redirectError(ProcessBuilder.Redirect.INHERIT);
    }
}
