package org.waypost.dashboard.site;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.math.BigInteger;
import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** A JSON object in the making. A long is unsigned, and text loses its control characters. */
final class Json {
    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{C}\\p{Zl}\\p{Zp}]");

    private final JsonObject object = new JsonObject();

    Json put(String key, Object value) {
        object.add(printable(key), element(value));
        return this;
    }

    JsonObject object() {
        return object;
    }

    static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    static String printable(String text) {
        return UNPRINTABLE.matcher(text).replaceAll("?");
    }

    private static JsonElement element(Object value) {
        if (value instanceof Json json) {
            return json.object;
        } else if (value instanceof Optional<?> optional) {
            return optional.map(Json::element).orElse(JsonNull.INSTANCE);
        } else if (value instanceof Collection<?> items) {
            JsonArray array = new JsonArray();
            items.forEach(item -> array.add(element(item)));
            return array;
        } else if (value instanceof Long unsigned) {
            return new JsonPrimitive(new BigInteger(Long.toUnsignedString(unsigned)));
        } else if (value instanceof Number number) {
            return Double.isFinite(number.doubleValue())
                    ? new JsonPrimitive(number)
                    : JsonNull.INSTANCE;
        } else if (value instanceof Boolean flag) {
            return new JsonPrimitive(flag);
        }
        return new JsonPrimitive(
                value instanceof Enum<?> constant ? word(constant) : printable(value.toString()));
    }
}
