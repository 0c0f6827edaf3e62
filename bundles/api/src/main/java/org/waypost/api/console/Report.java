package org.waypost.api.console;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;

/** What a command prints, as text or as JSON. The console reads it off the control loop. */
public sealed interface Report {
    /** A line of text; in JSON, the fields. */
    record Sentence(String text, Fields fields) implements Report {}

    /** A line for each field; in JSON, an object. */
    record Details(Fields fields) implements Report {}

    /**
     * Aligned columns; in JSON, an array of objects. Both functions run off the control loop: take
     * a snapshot before, and filter and sort it in {@code items}.
     *
     * @param columns the keys of the fields that the text shows; JSON has all fields
     */
    record Table<T>(List<String> columns, Supplier<List<T>> items, Function<T, Fields> row)
            implements Report {}

    /** Reports under headings; in JSON, an object with these keys. */
    record Sections(List<Map.Entry<String, Report>> sections) implements Report {}
}
