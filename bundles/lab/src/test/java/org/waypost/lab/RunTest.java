package org.waypost.lab;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.waypost.lab.Lab.inPhase;
import static org.waypost.lab.Lab.total;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RunTest {
    @TempDir Path directory;

    @BeforeAll
    static void needsPlugins() throws IOException {
        Lab.assumePlugins();
    }

    private Path file(String name, String content) throws IOException {
        return Files.writeString(directory.resolve(name), content);
    }

    private List<JsonObject> results(Object... arguments) throws IOException {
        Lab.run(Stream.concat(Stream.of(arguments), Stream.of("--out", directory)).toArray())
                .succeeded();
        return Lab.results(directory);
    }

    /** Two routers, and pings from a to b between the first and the eleventh second. */
    private JsonObject pingsOver(String link, String every) throws IOException {
        return results(
                        file("pair.conf", "[nodes]\na\nb\n[links]\na:b " + link),
                        file(
                                "s.lab",
                                "[settings]\nrouting=static\nduration=12s\n[traffic]\nping from=a to=b start=1s stop=11s every="
                                        + every))
                .get(0);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "routing=link-state",
                "routing=hyperbolic",
                "routing=dvr",
                "routing=static",
                "sync=svs",
                "sync=chronosync",
                "timers=nlsr"
            })
    void everyKindOfRoutingReachesAllPairs(String setting) {
        assertThat(Lab.run("ring:4", "--set", setting).succeeded().out())
                .contains("12 of 12 pairs", "median 20 ms, 95th percentile 40 ms");
    }

    @Test
    void selfLearningNeedsNoRouting() {
        Lab.run("line:3", "--routing", "none", "--strategy", "self-learning").succeeded();
    }

    @Test
    void aPairThatIsNotReachedFailsTheRun() throws IOException {
        Lab lab =
                Lab.run(
                        file("split.conf", "[nodes]\na\nb\nc\n[links]\na:b delay=1ms"),
                        "--routing",
                        "dvr");

        assertThat(lab.status()).isEqualTo(1);
        assertThat(lab.out()).contains("2 of 6 pairs", "a -> c, b -> c, c -> a, c -> b");
    }

    @Test
    void validationFetchesCertificates() throws IOException {
        List<JsonObject> runs = results("line:3", "--compare", "validation=on,off");

        assertThat(total(runs.get(0), "certificate_packets")).isPositive();
        assertThat(total(runs.get(1), "certificate_packets")).isZero();
        // Each router has at least the two LSAs of each other one.
        assertThat(total(runs.get(1), "lsdb_changes")).isBetween(12.0, 24.0);
    }

    @Test
    void aSwitchAddsItsLinksDelays() throws IOException {
        Path topology =
                file(
                        "lan.conf",
                        "[nodes]\na\nb\n[switches]\ns\n[links]\na:s delay=2ms\nb:s delay=5ms");
        assertThat(total(results(topology, "--routing", "static").get(0), "rtt_median_ms"))
                .isEqualTo(14);
    }

    @Test
    void lossAppliesInEachDirection() throws IOException {
        JsonObject run = pingsOver("delay=1ms loss=10", "5ms");

        assertThat(total(run, "sent")).isEqualTo(2000);
        assertThat(total(run, "loss_percent")).isBetween(16.0, 22.0);
    }

    @Test
    void bandwidthBoundsTheRateAndTheQueueBoundsTheDelay() throws IOException {
        // 1000 bytes a second, for answers of 70 to 100 bytes.
        JsonObject run = pingsOver("delay=0 bw=0.008 max_queue_size=5", "10ms");

        assertThat(total(run, "answered")).isBetween(100.0, 150.0);
        assertThat(total(run, "rtt_p95_ms")).isBetween(400.0, 800.0);
    }

    @Test
    void trafficTakesTheDetourWhileALinkIsCut() throws IOException {
        JsonObject run =
                results(
                                "ring:4",
                                file(
                                        "s.lab",
                                        "[settings]\nduration=300s\n[traffic]\nping from=n1 to=n2 start=40s\n[events]\n50s cut n1:n2\n170s restore n2:n1"))
                        .get(0);
        List<JsonObject> series = Lab.rows(run, "series");

        assertThat(series).hasSize(300);
        assertThat(
                        Stream.of(45, 160, 299)
                                .map(second -> series.get(second).get("rtt_median_ms").getAsInt()))
                .containsExactly(20, 60, 20);
        assertThat(inPhase(run, 1, "stretch_median")).isEqualTo(1);
        assertThat(inPhase(run, 1, "routed_percent")).isEqualTo(100);
    }

    @Test
    void pingsToAStoppedRouterAreNotCountedAsLost() throws IOException {
        JsonObject run =
                results(
                                "line:2",
                                file(
                                        "s.lab",
                                        "[settings]\nrouting=static\nduration=30s\n[traffic]\nping from=n1 to=n2 start=1s\n[events]\n10s stop n2\n20s restore n2"))
                        .get(0);

        assertThat(Stream.of("answered", "unreachable", "lost").map(key -> total(run, key)))
                .containsExactly(19.0, 10.0, 0.0);
    }

    @Test
    void onlyFurtherNextHopsKeepPairsRoutableUntilRoutingNoticesACut() throws IOException {
        Path scenario =
                file("s.lab", "[settings]\ntimers=nlsr\nduration=45s\n[events]\n40s cut n1:n2");
        List<JsonObject> runs = results("ring:3", scenario, "--compare", "next-hops=1,2");

        assertThat(runs.stream().map(run -> total(run, "routed_percent"))).containsOnly(66.666);
        assertThat(runs.stream().map(run -> total(run, "routable_percent")))
                .containsExactly(66.666, 100.0);
    }

    @Test
    void routersServeNoDashboardsOfTheirOwn() {
        Lab.run("line:2", "--routing", "static").succeeded();

        assertThat(Thread.getAllStackTraces().keySet())
                .noneMatch(thread -> thread.getName().startsWith("waypost-dashboard-accept"));
    }

    @Test
    void cachesSpareTheProducer() throws IOException {
        Path scenario =
                file(
                        "s.lab",
                        "[settings]\nrouting=static\nduration=101s\n[traffic]\nzipf from=n1 to=n2 start=1s every=100ms items=10");
        List<JsonObject> runs = results("line:2", scenario, "--compare", "cache-size=0,10");

        assertThat(runs.stream().map(run -> total(run, "spared_percent")))
                .containsExactly(0.0, 99.0);
        assertThat(total(runs.get(1), "cache_hits")).isEqualTo(990);
    }

    @Test
    void multipathOutlivesTheFailureOfThe2013Paper() throws IOException {
        List<JsonObject> runs =
                results("nlsr-2013", "--only", "single path", "--only", "multipath");

        assertThat(inPhase(runs.get(0), 1, "lost")).isGreaterThan(60);
        assertThat(inPhase(runs.get(1), 1, "lost")).isLessThan(10);
    }

    @Test
    void settingsThatRoutersRefuseStopTheFirstRun() {
        Lab lab = Lab.run("ring:3", "--compare", "strategy=asf,asff", "--out", directory);

        assertThat(lab.refused()).contains("asff", "nfd.conf: ").doesNotContain("virtual time");
    }

    @Test
    void namesStayText() throws IOException {
        Path topology =
                file(
                        "=1+1<i>.conf",
                        "[nodes]\n<script>'x\"\n../..\n=b,é\n[links]\n<script>'x\":../.. delay=1ms\n../..:=b,é delay=1ms");
        Path scenario =
                file(
                        "s.lab",
                        "[settings]\nduration=50s\n[events]\n40s stop <script>'x\"\n45s mark @SUM(1)\n[compare]\n-<b>: seed=1");

        assertThat(inPhase(results(topology, scenario).get(0), 0, "routed_percent")).isEqualTo(100);
        assertThat(directory.resolve("report.html"))
                .content(UTF_8)
                .doesNotContain("<script", "<i>", "-<b>")
                .contains("stop &lt;script&gt;&#39;x&quot;");
        assertThat(directory.resolve("summary.csv"))
                .content(UTF_8)
                .contains("\"'-<b>\",\"'=1+1<i>.conf\",3,");
        assertThat(directory.resolve("phases.csv"))
                .content(UTF_8)
                .contains("\"stop <script>'x\"\"\"", "\"'@SUM(1)\"");
    }

    @Test
    void theSameSeedGivesTheSameFilesInTwoProcesses() throws Exception {
        Path scenario =
                file(
                        "s.lab",
                        """
                        [settings]
                        topology = internet:6
                        duration = 70s
                        start-within = 1s
                        link.loss = 2
                        link.bw = 1
                        strategy = asf
                        [traffic]
                        ping start=20s
                        zipf to=n6 start=20s
                        [events]
                        40s stop @hub
                        50s restore @hub
                        [compare]
                        one: seed=1
                        two: seed=2
                        dvr: routing=dvr
                        svs: sync=svs routing=hyperbolic
                        """);
        for (String name : List.of("first", "second")) {
            String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
            Path log = directory.resolve("log");
            Process process =
                    new ProcessBuilder(
                                    Lab.words(
                                            java,
                                            "-XX:TieredStopAtLevel=1",
                                            "-XX:+UseSerialGC",
                                            "-cp",
                                            System.getProperty("java.class.path"),
                                            LabCommand.class.getName(),
                                            scenario,
                                            "--out",
                                            directory.resolve(name)))
                            .redirectErrorStream(true)
                            .redirectOutput(log.toFile())
                            .start();
            assertThat(process.waitFor()).as(Files.readString(log)).isZero();
        }

        for (String name :
                List.of("summary.csv", "phases.csv", "series.csv", "results.json", "report.html")) {
            assertThat(directory.resolve("second").resolve(name))
                    .hasSameBinaryContentAs(directory.resolve("first").resolve(name));
        }
        List<JsonObject> runs = Lab.results(directory.resolve("first"));
        assertThat(runs.get(0).get("series")).isNotEqualTo(runs.get(1).get("series"));
    }
}
