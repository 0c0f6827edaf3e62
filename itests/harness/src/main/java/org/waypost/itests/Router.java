package org.waypost.itests;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramSocket;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The built distribution as a process, with a directory and free ports of its own.
 *
 * <pre>{@code
 * try (Router router = new Router(tempDir).start()) {
 *     router.peer("nfdc", "status").run().succeeded();
 * }
 * }</pre>
 */
public final class Router implements AutoCloseable {
    /** Lets every local program manage the router. */
    public static final String OPEN_MANAGEMENT =
            """
            authorizations { authorize { certfile any
              privileges { faces
                fib
                cs
                strategy-choice } } }
            rib { localhost_security { trust-anchor { type any } } }
            """;

    private final Path directory;
    private final int port = freePort();
    private final int webSocketPort = freePort();
    private UnaryOperator<Command> host = command -> command;
    private @Nullable Running process;

    /** Writes {@link #standardConfig()}, and starts nothing yet. */
    public Router(Path directory) {
        this.directory = directory;
        configure(standardConfig());
    }

    /** A port on which nothing listens now, by TCP or UDP. Clients are never given these. */
    public static int freePort() {
        return ThreadLocalRandom.current()
                .ints(1000, 10_000, 32_000)
                .filter(Router::isFree)
                .findFirst()
                .orElseThrow();
    }

    private static boolean isFree(int port) {
        try (var tcp = new ServerSocket(port);
                var udp = new DatagramSocket(port)) {
            return tcp.isBound() && udp.isBound();
        } catch (IOException taken) {
            return false;
        }
    }

    /** Runs the router and its clients in a namespace. */
    public Router in(Namespace namespace) {
        host = namespace::enter;
        return this;
    }

    /** Unix, TCP, UDP without multicast and WebSocket, with open management. */
    public String standardConfig() {
        return standardConfig("");
    }

    /** The same with more sections inside {@code face_system}. */
    public String standardConfig(String moreTransports) {
        return """
                face_system
                {
                  unix { path "%s" }
                  tcp { port %d }
                  udp { port %d mcast no }
                  websocket { port %d }
                  %s
                }
                """
                        .formatted(socket(), port, port, webSocketPort, moreTransports)
                + OPEN_MANAGEMENT;
    }

    /** Writes the configuration file. A running router needs a reload to see it. */
    public Router configure(String text) {
        try {
            Files.createDirectories(directory);
            Files.writeString(configFile(), text);
            return this;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** {@code waypost run} with this router's file and state directory. */
    public Command runCommand(Object... moreArguments) {
        return client(
                        Distribution.waypost("run", "--config", configFile(), "--state", state())
                                .with(moreArguments))
                .env("WAYPOST_JAVA_OPTS", "-XX:TieredStopAtLevel=1");
    }

    /** Starts it and waits until it is ready. */
    public Router start(Object... moreArguments) {
        return startWith(runCommand(moreArguments));
    }

    public Router startWith(Command command) {
        process = command.start();
        try {
            process.awaitOutput("waypost ready");
        } catch (AssertionError notReady) {
            throw new AssertionError(notReady.getMessage() + evidenceOfStart(), notReady);
        }
        return this;
    }

    /** A start that hangs prints nothing, and its files go with the test's directory. */
    private String evidenceOfStart() {
        Path jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd");
        Result threads = Command.of(jcmd, process().pid(), "Thread.print").run();
        Result log = Command.of("tail", "-n", 100, state().resolve("log/waypost.log")).run();
        return "\nthreads:\n" + threads.out() + "\nlog:\n" + log.out();
    }

    public Running process() {
        return requireNonNull(process, "the router was not started");
    }

    /** Runs a console command. */
    public Result ctl(Object... words) {
        return ctlCommand(words).run();
    }

    public Command ctlCommand(Object... words) {
        return client(Distribution.waypost("ctl", "--state", state()).with(words));
    }

    /** A program from {@code NDN_PEERS}, as this router's client. Skips the test without it. */
    public Command peer(String program, Object... arguments) {
        return client(Command.of(Prerequisites.peer(program)).with(arguments));
    }

    /** Gives a command this router's host, socket and a home directory of its own. */
    public Command client(Command command) {
        return host.apply(command)
                .env("HOME", directory)
                .env("NDN_CLIENT_TRANSPORT", "unix://" + socket());
    }

    public Path configFile() {
        return directory.resolve("nfd.conf");
    }

    public Path state() {
        return directory.resolve("state");
    }

    public Path socket() {
        return directory.resolve("nfd.sock");
    }

    /** For TCP and UDP. */
    public int port() {
        return port;
    }

    public int webSocketPort() {
        return webSocketPort;
    }

    public String log() {
        try {
            return Files.readString(state().resolve("log/waypost.log"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Sends SIGTERM and waits. It can be started again. */
    public Result stop() {
        process().signal("TERM");
        return process().awaitExit();
    }

    @Override
    public void close() {
        if (process != null) {
            process.close();
        }
    }
}
