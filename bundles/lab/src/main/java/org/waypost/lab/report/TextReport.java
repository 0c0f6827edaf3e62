package org.waypost.lab.report;

import static org.waypost.config.InfoText.printable;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.waypost.lab.run.Result;
import org.waypost.lab.run.Row;

/** The summary for a terminal. */
public final class TextReport {
    private TextReport() {}

    public static String of(List<Result> results) {
        StringBuilder text = new StringBuilder();
        if (results.size() == 1) {
            describe(results.get(0), text);
        } else {
            print(Tables.summary(results), text);
        }
        if (results.stream().anyMatch(result -> result.phases().size() > 1)) {
            print(Tables.phases(results), text.append('\n'));
        }
        for (Result result : results) {
            if (!result.unreached().isEmpty()) {
                long all =
                        (long)
                                (result.summary().number("pairs")
                                        - result.summary().number("pairs_reached"));
                text.append(
                        "\nNot reached in "
                                + result.plan().name()
                                + ": "
                                + String.join(", ", result.unreached()));
                text.append(
                        all > result.unreached().size()
                                ? " and " + (all - result.unreached().size()) + " more\n"
                                : "\n");
            }
        }
        return printable(text.toString());
    }

    private static void describe(Result result, StringBuilder text) {
        Row row = result.summary();
        Map<String, String> settings = result.plan().settings().describe();
        line(text, row, "Network", "%s, %s routers, %s links", "topology", "routers", "links");
        text.append(
                "Settings   "
                        + Stream.of("routing", "sync", "timers", "validation", "strategy", "seed")
                                .filter(settings::containsKey)
                                .map(key -> key + "=" + settings.get(key))
                                .collect(Collectors.joining(" "))
                        + "\n");
        line(text, row, "Converged", "after %s s", "converged_s");
        line(text, row, "Reached", "%s of %s pairs", "pairs_reached", "pairs");
        if (row.number("sent") > 0) {
            line(
                    text,
                    row,
                    "Interests",
                    "%s sent, %s answered, %s lost, %s without a path",
                    "sent",
                    "answered",
                    "lost",
                    "unreachable");
        }
        line(
                text,
                row,
                "Round trip",
                "median %s ms, 95th percentile %s ms",
                "rtt_median_ms",
                "rtt_p95_ms");
        line(text, row, "Stretch", "mean %s, 95th percentile %s", "stretch_mean", "stretch_p95");
        line(
                text,
                row,
                "Caches",
                "%s%% of the answered requests spared the producer",
                "spared_percent");
        line(
                text,
                row,
                "Control",
                "%s packets, %s bytes in %s s",
                "control_packets",
                "control_bytes",
                "duration_s");
    }

    /** Left out if its first value is absent. */
    @SuppressWarnings("AnnotateFormatMethod")
    private static void line(
            StringBuilder text, Row row, String title, String pattern, String... keys) {
        if (row.find(keys[0]).isPresent()) {
            text.append("%-11s".formatted(title))
                    .append(pattern.formatted(Stream.of(keys).map(row::text).toArray()))
                    .append('\n');
        }
    }

    private static void print(Tables.Table table, StringBuilder text) {
        List<List<String>> lines =
                Stream.concat(Stream.of(table.titles()), table.rows().stream()).toList();
        int[] widths =
                IntStream.range(0, table.titles().size())
                        .map(
                                column ->
                                        lines.stream()
                                                .mapToInt(line -> line.get(column).length())
                                                .max()
                                                .orElse(0))
                        .toArray();
        for (List<String> line : lines) {
            for (int column = 0; column < widths.length; column++) {
                String cell = line.get(column);
                String padding = " ".repeat(widths[column] - cell.length());
                text.append(column == 0 ? "" : "  ")
                        .append(column < table.textColumns() ? cell + padding : padding + cell);
            }
            text.append('\n');
        }
    }
}
