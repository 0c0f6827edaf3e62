package org.waypost.itests.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.waypost.itests.Await;
import org.waypost.itests.Command;
import org.waypost.itests.Distribution;
import org.waypost.itests.Prerequisites;
import org.waypost.itests.Result;
import org.waypost.itests.Router;
import org.waypost.itests.Running;

/** One router as its operator meets it: console, reload, neighbours on the same host, stop. */
class RunningRouterIT {
    @TempDir static Path directory;
    private static Router router;

    @BeforeAll
    static void start() {
        router = new Router(directory.resolve("a b"));
        router.startWith(router.runCommand().through("nohup"));
    }

    @AfterAll
    static void sigtermStopsItCleanly() {
        try (Router stopping = router) {
            Result result = stopping.stop();
            assertThat(result.status()).isZero();
            assertThat(result.err()).doesNotContain("\tat ");
            assertThat(stopping.socket()).doesNotExist();
        }
    }

    private static boolean listens(int port) {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            return socket.isConnected();
        } catch (IOException e) {
            return false;
        }
    }

    private static String configWithTcpPort(int port) {
        return router.standardConfig().replace("tcp { port " + router.port(), "tcp { port " + port);
    }

    private static void restore() {
        router.configure(router.standardConfig()).ctl("ndn:reload").succeeded();
    }

    @Test
    void theLaunchersProcessIsTheRouter() {
        assertThat(
                        ProcessHandle.of(router.process().pid())
                                .orElseThrow()
                                .info()
                                .command()
                                .orElseThrow())
                .endsWith("/java");
        assertThat(router.state().resolve("waypost.pid")).hasContent(router.process().pid() + "\n");
    }

    @Test
    void nothingListensButTheTransportsAndTheDashboardOnLoopback() throws IOException {
        Prerequisites.program("ss");
        List<String> addresses =
                Command.of("ss", "-Hltunp")
                        .run()
                        .succeeded()
                        .lines()
                        .filter(line -> line.contains("pid=" + router.process().pid() + ","))
                        .map(line -> line.split("\\s+", -1)[4])
                        .toList();
        String transport = ".*:(" + router.port() + "|" + router.webSocketPort() + ")";
        assertThat(addresses)
                .anyMatch(address -> address.endsWith(":" + router.port()))
                .anyMatch(address -> address.endsWith(":" + router.webSocketPort()));
        assertThat(addresses)
                .filteredOn(address -> !address.matches(transport))
                .singleElement()
                .asString()
                .matches(".*127\\.0\\.0\\.1]?:\\d+");
        assertThat(Files.getPosixFilePermissions(router.state().resolve("ctl")))
                .isEqualTo(PosixFilePermissions.fromString("rwx------"));
    }

    @Test
    void ctlKeepsArgumentsIntactAndTakesOneArgumentAsALine() {
        assertThat(router.ctl("echo", "a  $b | \"c\\", "007", "{é};").succeeded())
                .isEqualTo("a  $b | \"c\\ 007 {é};\n");
        assertThat(router.ctl("bundle:list -s | grep strategy.multicast").succeeded())
                .hasLineCount(1);
    }

    @Test
    void ctlReportsFailureOnStandardError() {
        assertThat(router.ctl("ndn:nothing"))
                .isEqualTo(new Result(2, "", "Command not found: ndn:nothing\n"));
        Result failed = router.ctl("feature:install", "no-such-feature");
        assertThat(failed.status()).isEqualTo(1);
        assertThat(failed.err()).contains("no-such-feature").doesNotContain("\tat ");
    }

    @Test
    void ctlPassesInputAndResolvesPathsFromTheCaller() throws IOException {
        Path file = Files.writeString(directory.resolve("lines"), "one\ntwo\n");
        assertThat(router.ctlCommand("cat").reading(file).run().succeeded())
                .isEqualTo("one\ntwo\n");
        assertThat(router.ctlCommand("cat", "lines").in(directory).run().succeeded())
                .isEqualTo("one\ntwo\n");
    }

    @Test
    void endingCtlEndsItsCommand() {
        try (Running client = router.ctlCommand("echo started; sleep 600").start()) {
            client.awaitOutput("started");
            Await.until("the command to sleep", () -> threads().contains("sleep("));
        }
        Await.until("the command to end", () -> !threads().contains("sleep("));
    }

    @Test
    void ctrlCLetsTheCommandPrintItsSummary() {
        router.ctl("ndn:ping-server", "start", "/here").succeeded();
        // A build that runs in the background passes an ignored SIGINT on.
        try (Running ping =
                router.ctlCommand("ndn:ping", "/here", "-c", 600)
                        .through("perl", "-e", "$SIG{INT} = 'DEFAULT'; exec @ARGV")
                        .start()) {
            ping.awaitOutput("time=").signal("INT");
            assertThat(ping.awaitExit().out()).contains(" received, ");
        }
    }

    /** The stack frames of console commands. */
    private static String threads() {
        return Command.of(
                        Path.of(System.getProperty("java.home"), "bin/jstack"),
                        router.process().pid())
                .run()
                .succeeded()
                .lines()
                .filter(line -> line.contains("org.apache.felix.gogo"))
                .collect(Collectors.joining("\n"));
    }

    @Test
    void aClosedPipeEndsCtl() {
        Result result =
                router.ctlCommand("while { true } { echo y }")
                        .through("sh", "-c", "\"$@\" | head -n 1", "sh")
                        .run();
        assertThat(result).isEqualTo(new Result(0, "y\n", ""));
    }

    @Test
    void onATerminalCtlIsTheConsole() {
        Prerequisites.program("script");
        try (Running terminal =
                Command.of("script", "-qec", "\"$WAYPOST\" ctl", "/dev/null")
                        .env("WAYPOST", Distribution.home().resolve("bin/waypost"))
                        .env("WAYPOST_STATE", router.state())
                        .env("SHELL", "/bin/sh")
                        .env("TERM", "xterm")
                        .start()) {
            terminal.awaitOutput("> ").type("ndn:relo\t\r");
            terminal.awaitOutput("Reloaded").type("logout\r");
            assertThat(terminal.awaitExit().status()).isZero();
        }
        assertThat(router.process().isAlive()).isTrue();
    }

    @Test
    void onATerminalTopRedrawsWithinItsWidth() {
        Prerequisites.program("script");
        try (Running terminal =
                Command.of(
                                "script",
                                "-qec",
                                "stty rows 24 cols 50; \"$WAYPOST\" ctl ndn:top -i 100",
                                "/dev/null")
                        .env("WAYPOST", Distribution.home().resolve("bin/waypost"))
                        .env("WAYPOST_STATE", router.state())
                        .env("SHELL", "/bin/sh")
                        .start()) {
            terminal.awaitOutput("\033[2J[router]").awaitOutput("IN-INTERESTS").type("\003");
            assertThat(terminal.awaitExit().out().lines()).allMatch(line -> line.length() <= 50);
        }
    }

    @Test
    void sighupMovesAListenerAndSetsLogLevels() {
        int port = Router.freePort();
        router.configure(configWithTcpPort(port) + "log { FibManager TRACE }");
        router.process().signal("HUP");
        router.process().awaitOutput("waypost reloaded");
        assertThat(listens(port)).isTrue();
        Await.until(
                "the level",
                () ->
                        router.ctl("log:get", "ALL")
                                .succeeded()
                                .matches("(?s).*management.fib[ |]+TRACE.*"));
        restore();
        Await.until("the listener to close", () -> !listens(port));
        Await.until(
                "the level to go",
                () -> !router.ctl("log:get", "ALL").succeeded().contains("management.fib"));
    }

    @Test
    void aReloadThatFailsAnywhereChangesNothing() throws IOException {
        int port = Router.freePort();
        try (var taken = new DatagramSocket(0)) {
            router.configure(
                    configWithTcpPort(port)
                            .replace(
                                    "udp { port " + router.port(),
                                    "udp { port " + taken.getLocalPort()));
            Result result = router.ctl("ndn:reload");
            assertThat(result.status()).isEqualTo(1);
            assertThat(result.err()).contains("nfd.conf:5: ", "Nothing was changed");
        }
        Await.until("the abandoned listener to close", () -> !listens(port));
        router.configure(configWithTcpPort(port) + "tables { cs_policy lur }");
        router.process().signal("HUP");
        router.process().awaitOutput("Did you mean \"lru\"?");
        assertThat(listens(port)).isFalse();
        assertThat(listens(router.port())).isTrue();
        restore();
    }

    @Test
    void itsStateDirectoryIsRefusedToAnother() {
        Result result = router.runCommand().run();
        assertThat(result.status()).isEqualTo(1);
        assertThat(result.err()).contains("in use by process " + router.process().pid());
    }

    @Test
    void itsSocketAndPortsAreRefusedToAnother() {
        Result result =
                new Router(directory.resolve("other"))
                        .configure(router.standardConfig())
                        .runCommand()
                        .run();
        assertThat(result.status()).isEqualTo(1);
        assertThat(result.out()).isEmpty();
        assertThat(result.err())
                .contains("nfd.conf:3: ", "nfd.conf:4: ", "nfd.conf:5: ", "in use", "not started")
                .doesNotContain("\tat ");
        assertThat(router.socket()).exists();
    }

    @Test
    void checkWorksBesideItAndJudgesEachFile() throws IOException {
        Path bad =
                Files.writeString(
                        directory.resolve("bad.conf"),
                        "authorizations { authorize {\ncertfile absent.cert privileges { faces } } }");
        Result result =
                Distribution.waypost(
                                "check",
                                "--state",
                                router.state(),
                                bad,
                                router.configFile(),
                                Distribution.home().resolve("conf/nfd.conf"))
                        .env("HOME", directory)
                        .run();
        assertThat(result.status()).isEqualTo(1);
        assertThat(result.err())
                .startsWith(bad + ":2: ")
                .contains("absent.cert")
                .doesNotContain("nfd.conf");
        assertThat(result.out())
                .contains(
                        "port " + router.port(),
                        "port 6363",
                        "cs_max_packets 65536",
                        "idle_timeout 600");
    }
}
