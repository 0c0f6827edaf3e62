package org.waypost.lab.input;

import static org.waypost.config.InfoText.quote;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** The {@code key=value} items of one line. */
public final class Items {
    private static final Pattern UNIT =
            Pattern.compile("(?iu)(?<=[0-9]) (ms|s|us|\u00b5s|sec|min|h|%)(?= |$)");

    private final Map<String, Text> values = new LinkedHashMap<>();
    private final Text line;

    /** A lone {@code _} stands for no item, as in Mini-NDN. */
    public Items(Text line) {
        this.line = line;
        String tight = line.value().replaceAll(" ?([=,]) ?", "$1");
        for (String item : UNIT.matcher(tight).replaceAll("$1").split(" ", -1)) {
            if (!item.isEmpty() && !item.equals("_")) {
                add(line.part(item));
            }
        }
    }

    private void add(Text item) {
        int equals = item.value().indexOf('=');
        if (equals < 1) {
            throw item.problem(quote(item.value()) + " is not of the form key=value.");
        }
        String key = item.part(item.value().substring(0, equals)).lowerCase();
        if (values.put(key, item.part(item.value().substring(equals + 1))) != null) {
            throw item.problem(quote(key) + " is given twice.");
        }
    }

    /** Refuses any other key. */
    public Items only(String owner, List<String> keys) {
        values.keySet().forEach(key -> line.part(key).oneOf("a key of " + owner, keys));
        return this;
    }

    public Items with(Map<String, Text> overrides) {
        values.putAll(overrides);
        return this;
    }

    public Optional<Text> find(String key) {
        return Optional.ofNullable(values.get(key));
    }

    public Map<String, Text> asMap() {
        return Collections.unmodifiableMap(values);
    }
}
