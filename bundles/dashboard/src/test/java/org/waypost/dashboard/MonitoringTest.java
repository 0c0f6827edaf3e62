package org.waypost.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.waypost.api.face.FaceSettings;
import org.waypost.api.face.Persistency;
import org.waypost.api.plugin.PluginStatus;
import org.waypost.testkit.Peer;

class MonitoringTest {
    private Routers routers;
    private Http http;

    @BeforeEach
    void start() throws Exception {
        routers = new Routers("a b 10");
        http = new Http(routers.dashboard.address());
    }

    @AfterEach
    void stop() {
        routers.close();
    }

    private void openFaces(int count, Persistency persistency) {
        routers.run(
                () ->
                        IntStream.range(0, count)
                                .forEach(
                                        i ->
                                                routers.net
                                                        .router("a")
                                                        .peer(
                                                                spec ->
                                                                        spec.withSettings(
                                                                                FaceSettings.of(
                                                                                        persistency)))));
    }

    private long series() {
        return http.get("/metrics").body().lines().filter(line -> !line.startsWith("#")).count();
    }

    @Test
    void promtoolAcceptsTheMetricsWhateverAPluginIsCalled(@TempDir Path directory)
            throws Exception {
        String promtool = Programs.require("promtool");
        routers.moreHosts.add(
                () -> List.of(PluginStatus.missing("strategy", "a\"} 1\nforged\\", List.of())));
        String metrics = http.get("/metrics").body();
        Path file = Files.writeString(directory.resolve("metrics"), metrics);

        Process check =
                new ProcessBuilder(promtool, "check", "metrics")
                        .redirectInput(file.toFile())
                        .redirectErrorStream(true)
                        .start();
        assertThat(check.getInputStream()).isEmpty();
        assertThat(check.waitFor()).isZero();
        assertThat(metrics).contains("name=\"a\\\"} 1?forged\\\\\"} 0\n");
    }

    @Test
    void countersFollowTraffic() {
        routers.run(
                () ->
                        IntStream.range(0, 3)
                                .forEach(
                                        i -> {
                                            Peer neighbour = routers.net.router("a").neighbour();
                                            neighbour.express("/localhost/x");
                                        }));
        assertThat(http.get("/metrics").body())
                .contains(
                        "waypost_drops_total{reason=\"scope-violation\"} 3\n",
                        "waypost_routing_neighbors{protocol=\"nlsr\",state=\"active\"} 1\n",
                        "direction=\"in\",type=\"interest\"} 1\n");
    }

    @Test
    void neitherRoutesNorFacesGrowTheSeriesWithoutBound() {
        long few = series();
        routers.addRoutes("a", 0);
        assertThat(series()).isEqualTo(few + 10);
        openFaces(500, Persistency.ON_DEMAND);
        assertThat(series()).isEqualTo(few + 10);

        openFaces(150, Persistency.PERSISTENT);
        long capped = series();
        routers.addRoutes("a", 1000);
        assertThat(series()).isEqualTo(capped);
        assertThat(http.get("/metrics").body()).contains("waypost_faces_omitted 53\n");
    }

    @Test
    void healthTellsOfAMissingPluginAndOfALoopThatDoesNotTurn() {
        assertThat(http.get("/health").body()).isEqualTo("{\"status\":\"ok\",\"problems\":[]}\n");
        routers.moreHosts.add(() -> List.of(PluginStatus.missing("strategy", "asf", List.of())));
        assertThat(http.get("/health").body()).contains("degraded", "strategy asf is missing");

        routers.run(() -> routers.net.kill("a"));
        Http.Reply reply = http.get("/health");
        assertThat(reply.status()).isEqualTo(503);
        assertThat(reply.body()).contains("stalled");
    }
}
