package org.waypost.lab;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.slf4j.event.Level;
import org.waypost.lab.input.Text;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command line. */
@CommandLine.Command(
        name = "waypost lab",
        sortOptions = false,
        usageHelpWidth = 100,
        customSynopsis = "waypost lab [OPTION...] [TOPOLOGY...] [SCENARIO]",
        description = {
            "",
            "Runs a network of real routers in one process, on virtual time. With only a topology it converges, pings all pairs, and exits with 0 only if all were reached.",
            ""
        })
final class LabOptions {
    @Parameters(
            paramLabel = "TOPOLOGY, SCENARIO",
            description = {
                "A Mini-NDN file, line:N, ring:N, grid:WxH or internet:N.",
                "A scenario file, or the name of one in conf/lab."
            })
    List<String> inputs = new ArrayList<>();

    /** As {@code key=value}, in the order given. */
    final List<Text> settings = new ArrayList<>();

    @Option(
            names = "--routing",
            order = 1,
            paramLabel = "KIND",
            description = "link-state (default), hyperbolic, dvr, static or none.")
    void routing(String value) {
        set("routing", value);
    }

    @Option(
            names = "--sync",
            order = 2,
            paramLabel = "NAME",
            description = "NLSR's sync protocol: psync (default), chronosync or svs.")
    void sync(String value) {
        set("sync", value);
    }

    @Option(
            names = "--timers",
            order = 3,
            paramLabel = "KIND",
            description = "fast (default), or nlsr for those of the C++ program.")
    void timers(String value) {
        set("timers", value);
    }

    @Option(
            names = "--validation",
            order = 4,
            paramLabel = "on|off",
            description = "Whether NLSR checks signatures; on by default.")
    void validation(String value) {
        set("validation", value);
    }

    @Option(
            names = "--next-hops",
            order = 5,
            paramLabel = "N",
            description = "Per prefix: 3 by default, 0 for all.")
    void nextHops(String value) {
        set("next-hops", value);
    }

    @Option(
            names = "--strategy",
            order = 6,
            paramLabel = "NAME",
            description = "best-route by default, but asf with hyperbolic routing.")
    void strategy(String value) {
        set("strategy", value);
    }

    @Option(
            names = "--cache-policy",
            order = 7,
            paramLabel = "NAME",
            description = "lru by default.")
    void cachePolicy(String value) {
        set("cache-policy", value);
    }

    @Option(
            names = "--cache-size",
            order = 8,
            paramLabel = "N",
            description = "Packets per router; 65536 by default.")
    void cacheSize(String value) {
        set("cache-size", value);
    }

    @Option(
            names = "--seed",
            order = 9,
            paramLabel = "N",
            description = "The same seed gives the same result; 1 by default.")
    void seed(String value) {
        set("seed", value);
    }

    @Option(
            names = "--duration",
            order = 10,
            paramLabel = "TIME",
            description = "Run this long, such as 600s, in place of pinging all pairs.")
    void duration(String value) {
        set("duration", value);
    }

    @Option(
            names = "--set",
            order = 11,
            paramLabel = "KEY=VALUE",
            description = "Any setting of a scenario, such as link.loss=1.")
    List<String> assignments = new ArrayList<>();

    @Option(
            names = "--compare",
            order = 12,
            paramLabel = "KEY=A,B",
            description = "Repeat each run with each of these values.")
    List<String> comparisons = new ArrayList<>();

    @Option(
            names = "--only",
            order = 13,
            paramLabel = "NAME",
            description = "Run only this line of the scenario's [compare].")
    List<String> only = new ArrayList<>();

    @Option(
            names = "--plugin",
            order = 14,
            paramLabel = "JAR",
            description = "Load this plugin, or a library of one, on every router.")
    List<Path> plugins = new ArrayList<>();

    @Option(
            names = "--out",
            order = 15,
            paramLabel = "DIR",
            description =
                    "Write CSV, JSON and report.html here. For a scenario or a comparison the default is NAME-results.")
    Optional<Path> out = Optional.empty();

    @Option(
            names = "--log",
            order = 16,
            paramLabel = "LEVEL",
            description = "What the routers log: error, warn (default), info or debug.")
    Optional<Level> log = Optional.empty();

    @Option(
            names = "--live",
            order = 17,
            description = "Run on the real clock, with a console and a Unix socket per router.")
    boolean live;

    @Option(
            names = "--sockets",
            order = 18,
            paramLabel = "DIR",
            description = "With --live: where the sockets go; a temporary directory by default.")
    Optional<Path> sockets = Optional.empty();

    @Option(
            names = "--dashboard",
            order = 19,
            paramLabel = "PORT",
            description = "With --live: serve the dashboard on this port of loopback; 0 picks one.")
    Optional<Integer> dashboard = Optional.empty();

    @Option(
            names = "--dry-run",
            order = 20,
            description = "Print each run's settings, and its topology as a Mini-NDN file.")
    boolean dryRun;

    @Option(
            names = {"-h", "--help"},
            order = 21,
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    private void set(String key, String value) {
        settings.add(new Text(key + "=" + value, "--" + key));
    }
}
