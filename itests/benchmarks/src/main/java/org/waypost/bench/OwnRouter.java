package org.waypost.bench;

import java.io.IOException;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The checkout's distribution with its default settings, but on a socket and ports of its own. */
public final class OwnRouter implements AutoCloseable {
    private final Path directory;
    private final int port;
    private final int webSocketPort = freePort();
    private final Process process;
    private final Duration timeToReady;

    public OwnRouter() throws IOException, InterruptedException {
        this(Processes.ROUTER_CORE);
    }

    OwnRouter(int core) throws IOException, InterruptedException {
        this(core, "", UnaryOperator.identity());
    }

    /** {@code edit} changes the text of the default nfd.conf. */
    public OwnRouter(int core, String javaOptions, UnaryOperator<String> edit)
            throws IOException, InterruptedException {
        String launcher = Processes.builtLauncher().toString();
        directory = Files.createTempDirectory("waypost-bench");
        port = freePort();
        Path config = directory.resolve("nfd.conf");
        Files.writeString(
                config,
                edit.apply(Files.readString(Processes.checkout().resolve("conf/nfd.conf")))
                        .replace("/run/nfd/nfd.sock", socket().toString())
                        .replace("port 6363", "port " + port)
                        .replace("port 9696", "port " + webSocketPort));
        long launched = System.nanoTime();
        process =
                Processes.start(
                        core,
                        List.of(
                                "env",
                                "WAYPOST_JAVA_OPTS="
                                        + javaOptions
                                        + " "
                                        + System.getenv().getOrDefault("WAYPOST_JAVA_OPTS", ""),
                                launcher),
                        List.of("run", "--config", config, "--state", directory.resolve("state")));
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroy));
        if (process.inputReader(StandardCharsets.UTF_8)
                .lines()
                .noneMatch(line -> line.startsWith("waypost ready"))) {
            throw new IOException("the router did not start");
        }
        timeToReady = Duration.ofNanos(System.nanoTime() - launched);
    }

    Duration timeToReady() {
        return timeToReady;
    }

    long residentMebibytes() throws IOException {
        try (Stream<String> status =
                Files.lines(Path.of("/proc", Long.toString(process.pid()), "status"))) {
            return status.filter(line -> line.startsWith("VmRSS"))
                            .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
                            .sum()
                    / 1024;
        }
    }

    private static int freePort() throws IOException {
        try (ServerSocket probe = new ServerSocket(0)) {
            return probe.getLocalPort();
        }
    }

    public Path socket() {
        return directory.resolve("nfd.sock");
    }

    public int port() {
        return port;
    }

    public int webSocketPort() {
        return webSocketPort;
    }

    /** Sends a signal such as {@code STOP}. */
    public void signal(String name) throws IOException, InterruptedException {
        if (new ProcessBuilder("sh", "-c", "kill -s " + name + " " + process.pid())
                        .start()
                        .waitFor()
                != 0) {
            throw new IOException("the router did not get the signal " + name);
        }
    }

    /** Starts a line of console commands. */
    public Process ctl(String line) throws IOException {
        return Processes.start(
                Processes.LOAD_CORE,
                List.of(Processes.checkout().resolve("waypost").toString()),
                List.of("ctl", "--state", directory.resolve("state"), line));
    }

    @Override
    public void close() throws IOException {
        process.destroy();
        process.onExit().join();
        Processes.deleteTree(directory);
    }
}
