package org.waypost.console.shell;

import java.io.IOException;
import java.io.Writer;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.waypost.api.console.Fields;
import org.waypost.api.console.Report;

/** Prints reports for people. */
final class TextFormat {
    /** One very long name shifts its own row, not every row. */
    private static final int WIDEST_COLUMN = 72;

    private TextFormat() {}

    static void print(Report report, Writer out) throws IOException {
        if (report instanceof Report.Sentence sentence) {
            out.write(Text.printable(sentence.text()) + "\n");
        } else if (report instanceof Report.Details details) {
            details(details.fields(), "", out);
        } else if (report instanceof Report.Table<?> table) {
            table(table, out);
        } else {
            String gap = "";
            for (Map.Entry<String, Report> section : ((Report.Sections) report).sections()) {
                out.write(gap + "[" + Text.hyphenate(section.getKey()) + "]\n");
                print(section.getValue(), out);
                gap = "\n";
            }
        }
    }

    private static void details(Fields fields, String indent, Writer out) throws IOException {
        int width =
                fields.asMap().keySet().stream()
                        .mapToInt(key -> Text.hyphenate(key).length())
                        .max()
                        .orElse(0);
        for (Map.Entry<String, Object> field : fields.asMap().entrySet()) {
            String label = indent + Text.hyphenate(field.getKey());
            if (Text.plain(field.getValue()) instanceof Fields nested) {
                out.write(label + "\n");
                details(nested, indent + "  ", out);
            } else {
                line(
                        List.of(label, cell(field.getValue())),
                        new int[] {indent.length() + width, 0},
                        out);
            }
        }
    }

    /** Makes each row twice, to measure and to print, so that no long table is held as text. */
    private static <T> void table(Report.Table<T> table, Writer out) throws IOException {
        List<T> items = table.items().get();
        List<String> headings =
                table.columns().stream()
                        .map(key -> Text.hyphenate(key).toUpperCase(Locale.ROOT))
                        .toList();
        int[] widths = headings.stream().mapToInt(String::length).toArray();
        for (T item : items) {
            List<String> cells = cells(table, item);
            for (int i = 0; i < widths.length; i++) {
                int width = cells.get(i).length();
                widths[i] = width > WIDEST_COLUMN ? widths[i] : Math.max(widths[i], width);
            }
        }
        line(headings, widths, out);
        for (T item : items) {
            line(cells(table, item), widths, out);
        }
    }

    private static <T> List<String> cells(Report.Table<T> table, T item) {
        Map<String, Object> fields = table.row().apply(item).asMap();
        return table.columns().stream().map(key -> cell(fields.getOrDefault(key, ""))).toList();
    }

    private static void line(List<String> cells, int[] widths, Writer out) throws IOException {
        for (int i = 0; i < cells.size(); i++) {
            String cell = cells.get(i);
            out.write(cell);
            out.write(
                    i == cells.size() - 1
                            ? "\n"
                            : " ".repeat(2 + Math.max(0, widths[i] - cell.length())));
        }
    }

    private static String cell(Object value) {
        Object plain = Text.plain(value);
        String text;
        if (plain instanceof Boolean flag) {
            text = flag ? "yes" : "no";
        } else if (plain instanceof Collection<?> items) {
            text = items.stream().map(TextFormat::cell).collect(Collectors.joining(","));
        } else if (plain instanceof Fields fields) {
            text =
                    fields.asMap().entrySet().stream()
                            .map(
                                    field ->
                                            Text.hyphenate(field.getKey())
                                                    + "="
                                                    + cell(field.getValue()))
                            .collect(Collectors.joining(" "));
        } else {
            text = plain == null ? "" : plain.toString();
        }
        return text.isEmpty() ? "-" : text;
    }
}
