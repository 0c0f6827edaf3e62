package org.waypost.lab.report;

import java.io.IOException;
import java.io.Writer;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.waypost.lab.run.Result;
import org.waypost.lab.run.Row;

/** Writes RFC 4180 files whose first column is the run's name. */
final class Csv {
    private Csv() {}

    static void write(List<Result> results, Function<Result, List<Row>> rowsOf, Writer out)
            throws IOException {
        Set<String> keys = new LinkedHashSet<>();
        results.forEach(
                result ->
                        rowsOf.apply(result).stream()
                                .limit(1)
                                .forEach(row -> keys.addAll(row.keys())));
        out.write("run," + keys.stream().map(Csv::cell).collect(Collectors.joining(",")) + "\r\n");
        for (Result result : results) {
            for (Row row : rowsOf.apply(result)) {
                out.write(cell(result.plan().name()));
                for (String key : keys) {
                    out.write("," + row.find(key).map(Csv::cell).orElse(""));
                }
                out.write("\r\n");
            }
        }
    }

    /** A leading apostrophe keeps a spreadsheet from taking a name for a formula. */
    private static String cell(Object value) {
        if (!(value instanceof String given)) {
            return value.toString();
        }
        String text = given.matches("(?s)\\s*[=+@-].*") ? "'" + given : given;
        return text.matches("[\\w.:]*") ? text : '"' + text.replace("\"", "\"\"") + '"';
    }
}
