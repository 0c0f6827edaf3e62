package org.waypost.console.shell;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.Writer;
import java.util.Collection;
import java.util.Map;
import org.waypost.api.console.Fields;
import org.waypost.api.console.Report;

/** Prints each report as one line of JSON. */
final class JsonFormat {
    private JsonFormat() {}

    static void print(Report report, Writer out) throws IOException {
        report(report, new JsonWriter(out));
        out.write('\n');
    }

    private static void report(Report report, JsonWriter json) throws IOException {
        if (report instanceof Report.Sentence sentence) {
            value(sentence.fields(), json);
        } else if (report instanceof Report.Details details) {
            value(details.fields(), json);
        } else if (report instanceof Report.Table<?> table) {
            table(table, json);
        } else {
            json.beginObject();
            for (Map.Entry<String, Report> section : ((Report.Sections) report).sections()) {
                report(section.getValue(), json.name(section.getKey()));
            }
            json.endObject();
        }
    }

    private static <T> void table(Report.Table<T> table, JsonWriter json) throws IOException {
        json.beginArray();
        for (T item : table.items().get()) {
            value(table.row().apply(item), json);
        }
        json.endArray();
    }

    private static void value(Object value, JsonWriter json) throws IOException {
        Object plain = Text.plain(value);
        if (plain == null) {
            json.nullValue();
        } else if (plain instanceof Fields fields) {
            json.beginObject();
            for (Map.Entry<String, Object> field : fields.asMap().entrySet()) {
                value(field.getValue(), json.name(field.getKey()));
            }
            json.endObject();
        } else if (plain instanceof Collection<?> items) {
            json.beginArray();
            for (Object item : items) {
                value(item, json);
            }
            json.endArray();
        } else if (plain instanceof Number number) {
            json.value(number);
        } else if (plain instanceof Boolean flag) {
            json.value(flag.booleanValue());
        } else {
            json.value(plain.toString());
        }
    }
}
