package org.waypost.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.waypost.bench.converge.Convergence;
import org.waypost.bench.load.Generator;
import org.waypost.bench.load.Latency;
import org.waypost.bench.load.Links;
import org.waypost.bench.load.Relay;
import org.waypost.bench.load.Shares;
import org.waypost.bench.micro.Growth;
import org.waypost.bench.overload.ManyRoutes;
import org.waypost.bench.overload.Overload;
import org.waypost.bench.overload.Soak;
import org.waypost.bench.threads.Threads;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Unmatched;

/** {@code itests/bench}. */
@Command(
        name = "itests/bench",
        description = "Waypost's benchmarks.",
        subcommands = {
            Shares.class,
            Latency.class,
            Links.class,
            Threads.class,
            Growth.class,
            Startup.class,
            Swaps.class,
            Convergence.class,
            Bench.Micro.class,
            Generator.class,
            Relay.class,
            Overload.class,
            Soak.class,
            ManyRoutes.class,
            LabScale.class
        })
public final class Bench {
    @Option(
            names = "--help",
            usageHelp = true,
            scope = CommandLine.ScopeType.INHERIT,
            description = "Shows this help.")
    boolean help;

    private Bench() {}

    public static void main(String[] arguments) {
        CommandLine line = new CommandLine(new Bench()).setCaseInsensitiveEnumValuesAllowed(true);
        line.setExecutionExceptionHandler(
                (failure, command, parsed) -> {
                    if (!(failure instanceof IOException)) {
                        throw failure;
                    }
                    command.getErr().println("bench: " + failure.getMessage());
                    return 1;
                });
        System.exit(line.execute(arguments.length == 0 ? new String[] {"load"} : arguments));
    }

    @Command(
            name = "micro",
            description = "JMH benchmarks of the codec and the tables; takes JMH's arguments.")
    static final class Micro implements Callable<Integer> {
        @Unmatched List<String> arguments = new ArrayList<>();

        @Override
        public Integer call() throws IOException {
            org.openjdk.jmh.Main.main(arguments.toArray(String[]::new));
            return 0;
        }
    }
}
