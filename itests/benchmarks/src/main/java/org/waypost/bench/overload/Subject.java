package org.waypost.bench.overload;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.net.DatagramSocket;
import java.net.Proxy;
import java.net.ServerSocket;
import java.net.URI;
import java.net.URLConnection;
import java.nio.channels.ByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A router under test: a process with a directory and ports of its own. */
final class Subject implements Closeable {
    private static final String CONFIG =
            """
            tables { cs_max_packets %d }
            face_system
            {
              unix { path "%s" }
              tcp
              {
                port %3$d
                local { whitelist { subnet 127.0.0.1/32 } }
              }
              udp
              {
                port %3$d
                mcast no
                idle_timeout 5
              }
              websocket
              {
                port %4$d
                loopback_only yes
              }
            }
            dashboard { port %5$d }
            authorizations
            {
              authorize
              {
                certfile any
                privileges
                {
                  faces
                  fib
                  cs
                  strategy-choice
                }
              }
            }
            rib
            {
              localhost_security { trust-anchor { type any } }
              %6$s
            }
            """;
    private static final Pattern LIVE_BYTES = Pattern.compile("Total +\\d+ +(\\d+)");

    /** What the process holds. The heap is what a full collection leaves. */
    record Footprint(
            double heapMebibytes, long residentMebibytes, long descriptors, long threads) {}

    final int port = freePort();
    final int webSocketPort = freePort();
    private final int dashboardPort = freePort();
    private final Path launcher;
    private final Path home;
    private @Nullable Process process;

    Subject(Path launcher, Path home) {
        this.launcher = launcher;
        this.home = home;
    }

    /** Below the ports that clients are given. */
    private static int freePort() {
        return ThreadLocalRandom.current()
                .ints(1000, 10_000, 32_000)
                .filter(Subject::isFree)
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

    /** Runs a program to its end, and returns its output. */
    static String run(Object... words) throws IOException {
        List<String> command = Stream.of(words).map(Object::toString).toList();
        Process program = new ProcessBuilder(command).redirectErrorStream(true).start();
        program.getOutputStream().close();
        String output = new String(program.getInputStream().readAllBytes(), UTF_8);
        if (program.onExit().join().exitValue() != 0) {
            throw new IOException(String.join(" ", command) + " failed:\n" + output);
        }
        return output;
    }

    Path home() {
        return home;
    }

    Path socket() {
        return home.resolve("nfd.sock");
    }

    void configure(int cachedPackets, String moreOfRib) throws IOException {
        Files.writeString(
                home.resolve("nfd.conf"),
                CONFIG.formatted(
                        cachedPackets, socket(), port, webSocketPort, dashboardPort, moreOfRib));
    }

    /** {@code wrapper} is a program such as prlimit, and {@code options} are those of run. */
    void start(List<String> wrapper, String... options) throws IOException {
        List<String> words = new ArrayList<>(wrapper);
        words.addAll(List.of("" + launcher, "run", "--config", "nfd.conf", "--state", "state"));
        words.addAll(List.of(options));
        ProcessBuilder run =
                new ProcessBuilder(words)
                        .directory(home.toFile())
                        .redirectErrorStream(true)
                        .redirectOutput(home.resolve("output").toFile());
        run.environment().put("HOME", home.toString());
        process = run.start();
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
    }

    void awaitReady() throws IOException {
        Pace.require("the router is ready", () -> requireAlive().contains("waypost ready"));
    }

    /** Returns what it has printed. */
    String requireAlive() throws IOException {
        String output = Files.readString(home.resolve("output"));
        if (!process().isAlive()) {
            throw new IOException("the router has ended:\n" + output);
        }
        return output;
    }

    ByteChannel connect(Via via, Origin from) throws IOException {
        return switch (via) {
            case UNIX -> Wire.unix(socket());
            case TCP -> Wire.tcp(from, port);
            case UDP -> Wire.udp(from, port);
        };
    }

    App app(Via via, Origin from) throws IOException {
        return new App(connect(via, from));
    }

    App app() throws IOException {
        return app(Via.UNIX, Origin.LOCAL);
    }

    String ctl(String line) throws IOException {
        return run(launcher, "ctl", "--state", home.resolve("state"), line);
    }

    JsonObject status() throws IOException {
        URLConnection request =
                URI.create("http://127.0.0.1:" + dashboardPort + "/api/status")
                        .toURL()
                        .openConnection(Proxy.NO_PROXY);
        request.setReadTimeout((int) App.PATIENCE.toMillis());
        try (InputStream body = request.getInputStream()) {
            return JsonParser.parseString(new String(body.readAllBytes(), UTF_8)).getAsJsonObject();
        }
    }

    /** The router's count for a reason such as {@code pit-full}. */
    long drops(String reason) throws IOException {
        JsonElement count =
                status().getAsJsonObject("traffic").getAsJsonObject("drops").get(reason);
        return count == null ? 0 : count.getAsLong();
    }

    List<String> logged(String text) throws IOException {
        try (Stream<String> lines = Files.lines(home.resolve("state/log/waypost.log"))) {
            return lines.filter(line -> line.contains(text)).toList();
        }
    }

    /** Makes the router collect all its garbage, which stops it for a moment. */
    Footprint footprint() throws IOException {
        Path jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd");
        String histogram =
                run(jcmd, "-J-XX:TieredStopAtLevel=1", process().pid(), "GC.class_histogram");
        Files.writeString(home.resolve("histogram"), histogram);
        Matcher total = LIVE_BYTES.matcher(histogram);
        if (!total.find()) {
            throw new IOException("jcmd printed no histogram: " + histogram);
        }
        try (Stream<Path> descriptors = Files.list(proc("fd"))) {
            return new Footprint(
                    Long.parseLong(total.group(1)) / 1048576.0,
                    residentMebibytes(),
                    descriptors.count(),
                    procStatus("Threads"));
        }
    }

    long residentMebibytes() throws IOException {
        return procStatus("VmRSS") >> 10;
    }

    double cpuSeconds() {
        return process().info().totalCpuDuration().orElseThrow().toMillis() / 1e3;
    }

    private long procStatus(String key) throws IOException {
        try (Stream<String> status = Files.lines(proc("status"))) {
            return status.filter(line -> line.startsWith(key))
                    .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
                    .sum();
        }
    }

    private Path proc(String file) {
        return Path.of("/proc", Long.toString(process().pid()), file);
    }

    private Process process() {
        return Objects.requireNonNull(process, "the router was not started");
    }

    @Override
    public void close() {
        if (process != null) {
            process.destroyForcibly().onExit().join();
        }
    }
}
