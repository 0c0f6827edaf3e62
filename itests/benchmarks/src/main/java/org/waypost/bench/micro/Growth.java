package org.waypost.bench.micro;

import java.util.ArrayList;
import java.util.Comparator;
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

    @Option(
            names = "--runs",
            description = "For each table. The one with the median ratio is shown.")
    int runs = 1;

    private record Costs(double usual, double grown) {
        double ratio() {
            return grown / usual;
        }
    }

    @Override
    public Integer call() throws RunnerException {
        System.out.printf(
                "%-16s %9s %7s %10s %7s %6s%n", "table", "usual", "ns", "grown", "ns", "ratio");
        for (Table table : tables) {
            List<Costs> all = new ArrayList<>();
            while (all.size() < Math.max(1, runs)) {
                all.add(new Costs(nanosWith(table, 1), nanosWith(table, TIMES)));
            }
            all.sort(Comparator.comparingDouble(Costs::ratio));
            Costs median = all.get(all.size() / 2);
            System.out.printf(
                    Locale.ROOT,
                    "%-16s %,9d %,7.0f %,10d %,7.0f %6.2f%n",
                    table,
                    table.usual,
                    median.usual(),
                    table.usual * TIMES,
                    median.grown(),
                    median.ratio());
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
                .getStatistics()
                .getPercentile(50);
    }
}
