package org.waypost.bench.micro;

import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.waypost.bench.micro.TablesBenchmark.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code itests/bench growth}. */
@Command(
        name = "growth",
        description = "The cost of a packet when one table is ten times its usual size.")
public final class Growth implements Callable<Integer> {
    private static final int TIMES = 10;

    @Parameters(paramLabel = "TABLE", description = "Some of ${DEFAULT-VALUE}.")
    List<Table> tables =
            List.of(
                    Table.FIB,
                    Table.CACHE,
                    Table.CACHE_SCATTERED,
                    Table.CACHE_HITS,
                    Table.PIT,
                    Table.FACES);

    @Option(names = "--singly", description = "Frames come one at a time, not in runs.")
    boolean singly;

    @Override
    public Integer call() throws RunnerException {
        System.out.printf(
                "%-16s %9s %7s %10s %7s %6s%n", "table", "usual", "ns", "grown", "ns", "ratio");
        for (Table table : tables) {
            double usual = nanosWith(table, 1);
            double grown = nanosWith(table, TIMES);
            System.out.printf(
                    Locale.ROOT,
                    "%-16s %,9d %,7.0f %,10d %,7.0f %6.2f%n",
                    table,
                    table.usual,
                    usual,
                    table.usual * TIMES,
                    grown,
                    grown / usual);
        }
        return 0;
    }

    private double nanosWith(Table table, int times) throws RunnerException {
        return new Runner(
                        new OptionsBuilder()
                                .include(TablesBenchmark.class.getName())
                                .param("table", table.name())
                                .param("times", Integer.toString(times))
                                .param("singly", Boolean.toString(singly))
                                .shouldFailOnError(true)
                                .verbosity(VerboseMode.SILENT)
                                .build())
                .runSingle()
                .getPrimaryResult()
                .getScore();
    }
}
