package org.waypost.lab;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.waypost.lab.input.IniFile;
import org.waypost.lab.input.Text;
import org.waypost.lab.topology.Adjacency;
import org.waypost.lab.topology.Generators;
import org.waypost.lab.topology.Topology;
import org.waypost.lab.topology.TopologyReader;

class InputTest {
    private static final String TOPOLOGY =
            "[nodes]\na: _ radius=0.5 angle=1,2\nb: _\n[links]\na:b delay=10ms loss=1.5 bw=10\n";
    private static final String SCENARIO =
            "[settings]\ntopology = ring:3\nduration = 60s\nrouting = dvr\n[traffic]\nping from=n1 to=n2,n3 every=10ms\n[events]\n30s cut n1:n2\n";

    @TempDir Path directory;

    private Lab dryRun(byte[] content) throws IOException {
        return Lab.run(Files.write(directory.resolve("f.conf"), content), "--dry-run");
    }

    private Lab dryRun(String content) throws IOException {
        return dryRun(content.getBytes(UTF_8));
    }

    @ParameterizedTest
    @ValueSource(strings = {TOPOLOGY, SCENARIO})
    void filesAsPeopleSaveThemMeanTheSame(String plain) throws IOException {
        String expected = dryRun(plain).succeeded().out();
        List<String> variants =
                List.of(
                        "\uFEFF" + plain,
                        plain.replace("\n", "\r\n"),
                        plain.replace("\n", "\r"),
                        plain.toUpperCase(Locale.ROOT),
                        plain.replace(" ", " \t\u00a0")
                                .replace("\n", "  \n  ")
                                .replace("=", " = ")
                                .replace(",", " , "),
                        "# a\n; b\n\n" + plain.replace("\n", " # c\n"),
                        plain.replace("10ms", "0.01s"),
                        plain.replace("10ms", "10000 us")
                                .replace("30s", "0.5 min")
                                .replace("1.5", "1.5%"),
                        plain.strip());
        for (String variant : variants) {
            assertThat(dryRun(variant).succeeded().out()).as(variant).isEqualTo(expected);
        }
        assertThat(dryRun(plain.getBytes(StandardCharsets.UTF_16)).out()).isEqualTo(expected);
    }

    @Test
    void printsWhatItRead() throws IOException {
        assertThat(dryRun(TOPOLOGY).out()).endsWith(TOPOLOGY);
        assertThat(dryRun(SCENARIO).out())
                .contains(
                        "# ping from=n1 to=n2,n3 start=0s every=10ms timeout=4s\n# 30s cut n1:n2\n");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
                    [nodes]/paris/rome/[links]/paris:roma delay=1ms | 5 | "roma" is not under [nodes]. Did you mean "rome"?
                    [nodes]/a/b/[links]/a:b/B:A | 6 | is given already, at
                    [nodes]/a/A | 3 | is declared already
                    [nodes]/a/[links]/a:a | 4 | to itself
                    [nodes]/a: _ radius=1 | 2 | has a radius but no angle
                    [nodes]/a: _ radius=1,5 angle=1 | 2 | decimal point
                    [nodes]/a/b/[links]/a:b delay=10 | 5 | with its unit
                    [nodes]/a/b/[links]/a:b delay=10 20ms | 5 | is not of the form key=value
                    [nodes]/a/b/[links]/a:b dealy=1ms | 5 | Did you mean "delay"?
                    [nodes]/a/b/[links]/a:b loss=101 | 5 | from 0 to 100
                    [nodes]/a/b/[faces]/a:b _ | 5 | no link or switch joins
                    [stations]/a | 1 | only wired links
                    a: _ | 1 | outside any section
                    [settings]/format=2 | 2 | reads format 1
                    [settings]/stratgy=asf | 2 | Did you mean "strategy"?
                    [settings]/seed=1/Seed=2 | 3 | is set already
                    [settings]/topology=ring:3/[traffic]/ping | 4 | need a duration
                    [settings]/topology=ring:3/duration=9s/[traffic]/ping to=x | 5 | there is no router "x"
                    [settings]/topology=line:3/duration=9s/[events]/1s cut n1:n3 | 5 | there is no link
                    [settings]/topology=ring:3/duration=9s/[events]/10s stop n1 | 5 | from 0s to 9s
                    [settings]/topology=ring:3/duration=9s/[events]/2s stop n1/1s restore n1 | 6 | is not stopped
                    [compare]/a: seed=1/A: seed=2 | 3 | names another run
                    """)
    void aMistakeGetsFileLineAndCause(String lines, int line, String cause) throws IOException {
        assertThat(dryRun(lines.replace('/', '\n')).refused())
                .contains("f.conf:" + line + ": ", cause);
    }

    @Test
    void hyperbolicRoutingNeedsEveryCoordinate() throws IOException {
        Path file = Files.writeString(directory.resolve("f.conf"), TOPOLOGY);
        assertThat(Lab.run(file, "--routing", "hyperbolic").refused())
                .contains("f.conf:3: \"b\" has no radius");
    }

    @Test
    void controlCharactersDoNotReachTheTerminal() throws IOException {
        assertThat(dryRun("[nodes]\na\033[2J\n").refused())
                .contains("control character")
                .doesNotContain("\033");
        assertThat(Lab.run("ring:3", "--routing", "\033[2J").refused()).doesNotContain("\033");
    }

    @Test
    void tooManyRoutersAreRefused() throws IOException {
        String nodes =
                IntStream.rangeClosed(0, 2000)
                        .mapToObj(i -> "n" + i + "\n")
                        .collect(Collectors.joining());
        assertThat(dryRun("[nodes]\n" + nodes).refused())
                .contains(":2002: a lab has at most 2000 routers");
        for (String generated :
                List.of("ring:2001", "grid:2000x2000", "internet:99999999999999999999")) {
            assertThat(Lab.run(generated).refused()).contains("to 2000");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "line:5,5,4",
        "ring:5,5,5",
        "grid:4x3,12,17",
        "internet:22,22,50",
        "internet:78:9,78,177"
    })
    void generatedGraphsAreConnectedAndReadBack(String description, int routers, int links) {
        Topology graph = Generators.generate(new Text(description, "test"));

        assertThat(graph.nodes()).hasSize(routers);
        assertThat(graph.cables()).hasSize(links);
        assertThat(graph.distancesFrom(0, Adjacency::cost))
                .doesNotContain(Double.POSITIVE_INFINITY);
        graph.requirePositions();
        assertThat(TopologyReader.read(IniFile.parse(Path.of("f"), graph.toString())))
                .hasToString(graph.toString());
    }

    @ParameterizedTest
    @CsvSource({
        "default-topology,4,3",
        "geant,45,71",
        "geo_hyperbolic_test,5,6",
        "minindn.ucla,10,23",
        "testbed,37,95"
    })
    void readsMiniNdnsOwnFiles(String name, int routers, int links) {
        Path file =
                Path.of(
                        System.getProperty("waypost.root"),
                        "../shared/samples/topologies",
                        name + ".conf");
        assumeTrue(Files.exists(file), "Mini-NDN's topologies are not beside this checkout");
        Topology graph = TopologyReader.read(IniFile.read(file));

        assertThat(graph.nodes()).hasSize(routers);
        assertThat(graph.cables()).hasSize(links);
    }

    @ParameterizedTest
    @CsvSource({"nlsr-2018,24", "nlsr-2013,3", "caches,3"})
    void shippedScenariosAreFoundByName(String name, int runs) {
        assertThat(
                        Lab.run(name, "--dry-run")
                                .succeeded()
                                .out()
                                .lines()
                                .filter(line -> line.startsWith("# run ")))
                .hasSize(runs);
    }
}
