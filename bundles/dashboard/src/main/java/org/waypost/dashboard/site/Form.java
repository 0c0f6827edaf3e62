package org.waypost.dashboard.site;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.waypost.dashboard.http.Refusal;

/** The fields of a change: a JSON object. */
record Form(JsonObject fields) {
    static Form read(String body) {
        try {
            if (JsonParser.parseString(body) instanceof JsonObject object) {
                return new Form(object);
            }
        } catch (JsonParseException e) {
            throw new Refusal(400, "the body is not JSON");
        }
        throw new Refusal(400, "the body must be a JSON object");
    }

    static <T> T parse(String name, String text, Function<String, T> parser) {
        try {
            return parser.apply(text);
        } catch (IllegalArgumentException e) {
            throw new Refusal(400, name + ": " + e.getMessage());
        }
    }

    /** Refuses any other field, since a misspelt one would be passed over. */
    void allowOnly(String... names) {
        if (!Set.of(names).containsAll(fields.keySet())) {
            throw new Refusal(400, "the fields are " + String.join(", ", names));
        }
    }

    <T> Optional<T> find(String name, Function<String, T> parser) {
        JsonElement value = fields.get(name);
        if (value != null && !value.isJsonPrimitive()) {
            throw new Refusal(400, name + ": expected a string or a number");
        }
        return Optional.ofNullable(value).map(given -> parse(name, given.getAsString(), parser));
    }

    <T> T get(String name, Function<String, T> parser) {
        return find(name, parser).orElseThrow(() -> new Refusal(400, name + " is missing"));
    }

    Map<String, String> texts(String name) {
        if (!(fields.get(name) instanceof JsonObject object)) {
            throw new Refusal(400, name + ": expected an object");
        }
        return object.keySet().stream()
                .collect(
                        Collectors.toMap(
                                key -> key, key -> new Form(object).get(key, text -> text)));
    }
}
