package org.waypost.itests.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.waypost.itests.Await;
import org.waypost.itests.Command;
import org.waypost.itests.Prerequisites;
import org.waypost.itests.Router;
import org.waypost.itests.Running;

/** The dashboard and the watching and file commands, in the assembled router. */
class ObservingIT {
    private static final int FULL_LOG = 16 << 20;

    @TempDir static Path directory;
    private static Router router;
    private static ServerSocket usualPort;
    private static URI page;
    private static byte[] content;

    @BeforeAll
    static void startWithAFullLogAndTheUsualPortTaken() throws IOException {
        usualPort = new ServerSocket();
        try {
            usualPort.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 8363));
        } catch (BindException takenAlready) {
            usualPort.close();
        }
        router = new Router(directory);
        Files.write(
                Files.createDirectories(router.state().resolve("log")).resolve("waypost.log"),
                new byte[FULL_LOG]);
        router.start();
        page = URI.create(router.ctl("ndn:dashboard").succeeded().strip());
        content = new byte[3_000_000];
        new Random(1).nextBytes(content);
        Files.write(directory.resolve("original"), content);
    }

    @AfterAll
    static void stop() throws IOException {
        usualPort.close();
        if (router != null) {
            router.close();
        }
    }

    private static String send(HttpRequest.Builder request) throws Exception {
        HttpResponse<String> response =
                HttpClient.newHttpClient()
                        .send(request.build(), HttpResponse.BodyHandlers.ofString());
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
        return response.body();
    }

    private static String get(String path) throws Exception {
        return send(HttpRequest.newBuilder(page.resolve(path)));
    }

    @Test
    void theDashboardServesItsFilesAndTakesTheTokenFromTheStateDirectory() throws Exception {
        assertThat(page.getPort()).isNotEqualTo(8363);
        assertThat(get("/lib/d3.min.js")).contains("d3js.org");
        assertThat(get("/health")).contains("\"ok\"");
        assertThat(get("/metrics"))
                .contains("waypost_plugin_active{kind=\"transport\",name=\"udp\"} 1");

        String token = Files.readString(router.state().resolve("dashboard.token")).strip();
        send(
                HttpRequest.newBuilder(page.resolve("/api/route-add"))
                        .header("Authorization", "Bearer " + token)
                        .POST(
                                HttpRequest.BodyPublishers.ofString(
                                        "{\"prefix\":\"/self\",\"nexthop\":\"udp://127.0.0.1:"
                                                + router.port()
                                                + "\"}")));

        assertThat(router.ctl("ndn:explain", "/self/1").succeeded())
                .contains("(udp4://127.0.0.1:" + router.port() + "), the cheapest");
        assertThat(router.log()).contains("Added /self").doesNotContain(token);
    }

    @Test
    void aRefusedPluginDegradesHealthUntilItIsTakenAway() throws IOException {
        Path jar = Files.writeString(router.state().resolve("deploy/broken.jar"), "no jar");
        awaitHealth("file deploy/broken.jar has failed");
        Files.delete(jar);
        awaitHealth("\"ok\"");
    }

    private static void awaitHealth(String text) {
        HttpClient client = HttpClient.newHttpClient();
        HttpRequest request = HttpRequest.newBuilder(page.resolve("/health")).build();
        Await.until(
                "health to say " + text,
                () ->
                        client.sendAsync(request, HttpResponse.BodyHandlers.ofString())
                                .join()
                                .body()
                                .contains(text));
    }

    @Test
    void aFullLogRollsOver() {
        Path older = router.state().resolve("log/waypost.log.1");
        Await.until("the log has rolled over", () -> older.toFile().length() >= FULL_LOG);
        assertThat(router.log().length()).isLessThan(FULL_LOG);
    }

    @Test
    void aTraceOfAFileTransferOpensInTshark() {
        Prerequisites.program("tshark");
        try (Running put =
                        router.ctlCommand("ndn:put", "/own", "original")
                                .in(directory)
                                .start()
                                .awaitOutput("serving");
                Running trace =
                        router.ctlCommand("ndn:trace", "/own", "-c", 40, "pcap", "t.pcap")
                                .in(directory)
                                .start()
                                .awaitOutput("tracing")) {
            router.ctlCommand("ndn:get", "/own", "copy").in(directory).run().succeeded();
            trace.awaitExit().succeeded();
            put.signal("INT");
            assertThat(put.awaitExit().succeeded()).contains("stopped serving");
        }
        assertThat(directory.resolve("copy")).hasBinaryContent(content);
        assertThat(
                        Command.of(
                                        "tshark",
                                        "-n",
                                        "-r",
                                        directory.resolve("t.pcap"),
                                        "-T",
                                        "fields",
                                        "-e",
                                        "eth.type")
                                .run()
                                .succeeded()
                                .lines())
                .hasSize(40)
                .containsOnly("0x8624");
    }

    @Test
    void filesCrossToNdngetAndFromNdnserve() {
        Command ndnget = router.peer("ndnget", "/ours").writing(directory.resolve("theirs"));
        try (Running put =
                router.ctlCommand("ndn:put", "/ours", directory.resolve("original")).start()) {
            put.awaitOutput("serving");
            ndnget.run().succeeded();
        }
        try (Running serve =
                router.peer("ndnserve", "-p", "/theirs")
                        .reading(directory.resolve("original"))
                        .start()) {
            Await.until(
                    "ndnserve has registered",
                    () ->
                            !serve.isAlive()
                                    || router.ctl("ndn:route-show", "/theirs").status() == 0);
            router.ctl("ndn:get", "/theirs", directory.resolve("ours")).succeeded();
        }
        assertThat(directory.resolve("theirs")).hasBinaryContent(content);
        assertThat(directory.resolve("ours")).hasBinaryContent(content);
    }
}
