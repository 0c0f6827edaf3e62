package org.waypost.lab.report;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.waypost.lab.run.Result;
import org.waypost.lab.run.Row;

/** Writes everything that was measured as one document. */
final class Json {
    private static final int FORMAT = 1;

    private Json() {}

    static void write(List<Result> results, Writer out) throws IOException {
        JsonWriter json = new JsonWriter(out);
        json.setIndent(" ");
        json.beginObject().name("format").value(FORMAT).name("runs").beginArray();
        for (Result result : results) {
            json.beginObject().name("name").value(result.plan().name());
            write(Tables.settingsOf(result), json.name("settings"));
            write(result.summary(), json.name("summary"));
            json.name("unreached").beginArray();
            for (String pair : result.unreached()) {
                json.value(pair);
            }
            json.endArray();
            write(result.phases(), json.name("phases"));
            write(result.series(), json.name("series"));
            json.endObject();
        }
        json.endArray().endObject().flush();
        out.write('\n');
    }

    private static void write(List<Row> rows, JsonWriter json) throws IOException {
        json.beginArray();
        for (Row row : rows) {
            write(row, json);
        }
        json.endArray();
    }

    private static void write(Row row, JsonWriter json) throws IOException {
        json.beginObject();
        for (String key : row.keys()) {
            Object value = row.find(key).orElse(null);
            if (value instanceof Number number) {
                json.name(key).value(number);
            } else {
                json.name(key).value((String) value);
            }
        }
        json.endObject();
    }
}
