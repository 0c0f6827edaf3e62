package org.waypost.api.console;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Named values in order: a table's row, or a JSON object. Headings derive from the keys.
 *
 * <p>A {@code long} is unsigned. A {@code Duration} is given in milliseconds, and an enum constant
 * in lower case with hyphens. An empty {@code Optional}, {@code OptionalInt}, {@code OptionalLong}
 * or {@code OptionalDouble} is null. Other numbers, booleans, collections and nested fields are
 * themselves, and anything else is its {@code toString()}.
 */
public final class Fields {
    private final Map<String, Object> values = new LinkedHashMap<>();

    /** Adds a value under a key in camel case, and returns these fields. */
    public Fields add(String key, Object value) {
        values.put(key, value);
        return this;
    }

    public Map<String, Object> asMap() {
        return Collections.unmodifiableMap(values);
    }
}
