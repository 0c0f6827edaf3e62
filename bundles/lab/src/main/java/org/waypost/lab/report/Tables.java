package org.waypost.lab.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.waypost.lab.run.Result;
import org.waypost.lab.run.Row;

/** The tables that the terminal and the HTML report both show. */
final class Tables {
    /** A key of the rows, and its heading. */
    record Column(String key, String title) {}

    /** Cells as text. The first {@code textColumns} columns are words, and the rest numbers. */
    record Table(List<String> titles, List<List<String>> rows, int textColumns) {}

    private static final List<Column> SUMMARY =
            List.of(
                    new Column("routers", "routers"),
                    new Column("converged_s", "converged s"),
                    new Column("pairs", "pairs"),
                    new Column("pairs_reached", "reached"),
                    new Column("sent", "sent"),
                    new Column("lost", "lost"),
                    new Column("rtt_median_ms", "RTT ms"),
                    new Column("stretch_mean", "stretch"),
                    new Column("spared_percent", "spared %"),
                    new Column("control_packets", "control packets"),
                    new Column("control_bytes", "control bytes"));

    private static final List<Column> PHASES =
            List.of(
                    new Column("event", "event"),
                    new Column("time_s", "at s"),
                    new Column("routes_settled_s", "routes settled s"),
                    new Column("routed_percent", "routed %"),
                    new Column("lsdb_changes", "LSDB changes"),
                    new Column("lost", "lost"),
                    new Column("last_loss_s", "last loss s"));

    private Tables() {}

    static Table summary(List<Result> results) {
        return table(results, result -> List.of(result.summary()), SUMMARY, 1);
    }

    static Table phases(List<Result> results) {
        return table(results, Result::phases, PHASES, 2);
    }

    static Table settings(List<Result> results) {
        List<Column> columns =
                results.stream()
                        .flatMap(result -> settingsOf(result).keys().stream())
                        .distinct()
                        .map(key -> new Column(key, key))
                        .toList();
        return table(results, result -> List.of(settingsOf(result)), columns, Integer.MAX_VALUE);
    }

    static Row settingsOf(Result result) {
        Row row = new Row();
        result.plan().settings().describe().forEach(row::put);
        return row;
    }

    /** Leaves out the columns that are empty in all rows. */
    private static Table table(
            List<Result> results,
            Function<Result, List<Row>> rowsOf,
            List<Column> all,
            int textColumns) {
        List<Column> columns =
                all.stream()
                        .filter(
                                column ->
                                        results.stream()
                                                .flatMap(result -> rowsOf.apply(result).stream())
                                                .anyMatch(
                                                        row -> row.find(column.key()).isPresent()))
                        .toList();
        List<List<String>> rows = new ArrayList<>();
        for (Result result : results) {
            for (Row row : rowsOf.apply(result)) {
                rows.add(
                        Stream.concat(
                                        Stream.of(result.plan().name()),
                                        columns.stream()
                                                .map(
                                                        column ->
                                                                row.find(column.key())
                                                                        .map(Object::toString)
                                                                        .orElse("-")))
                                .toList());
            }
        }
        return new Table(
                Stream.concat(Stream.of("run"), columns.stream().map(Column::title)).toList(),
                rows,
                textColumns);
    }
}
