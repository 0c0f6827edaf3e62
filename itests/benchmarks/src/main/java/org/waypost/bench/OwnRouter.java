package org.waypost.bench;

import java.io.IOException;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The checkout's distribution with its default settings, but on a socket and ports of its own. */
public final class OwnRouter implements AutoCloseable {
    private final Path directory;
    private final int port;
    private final int webSocketPort = freePort();
    private final Process process;

    public OwnRouter() throws IOException, InterruptedException {
        String launcher = Processes.builtLauncher().toString();
        directory = Files.createTempDirectory("waypost-bench");
        port = freePort();
        Path config = directory.resolve("nfd.conf");
        Files.writeString(
                config,
                Files.readString(Processes.checkout().resolve("conf/nfd.conf"))
                        .replace("/run/nfd/nfd.sock", socket().toString())
                        .replace("port 6363", "port " + port)
                        .replace("port 9696", "port " + webSocketPort));
        process =
                Processes.start(
                        Processes.ROUTER_CORE,
                        List.of(launcher),
                        List.of("run", "--config", config, "--state", directory.resolve("state")));
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroy));
        if (process.inputReader(StandardCharsets.UTF_8)
                .lines()
                .noneMatch(line -> line.startsWith("waypost ready"))) {
            throw new IOException("the router did not start");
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
