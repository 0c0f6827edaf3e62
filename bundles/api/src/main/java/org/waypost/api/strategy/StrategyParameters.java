package org.waypost.api.strategy;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.waypost.packet.Name;
import org.waypost.packet.NameComponent;

/**
 * The {@code key~value} components after a strategy's version. Unknown keys are ignored, as in NFD.
 */
public final class StrategyParameters {
    public static final StrategyParameters NONE = new StrategyParameters(Map.of());

    private final Map<String, String> values;

    private StrategyParameters(Map<String, String> values) {
        this.values = values;
    }

    /**
     * Reads the components after the version.
     *
     * @throws IllegalArgumentException if one is not {@code key~value}
     */
    public static StrategyParameters parse(Name suffix) {
        Map<String, String> values = new HashMap<>();
        for (NameComponent component : suffix.components()) {
            String text = component.toString();
            int tilde = text.indexOf('~');
            if (tilde < 1 || tilde == text.length() - 1) {
                throw new IllegalArgumentException(
                        "parameter " + text + " is not written as key~value");
            }
            values.put(text.substring(0, tilde), text.substring(tilde + 1));
        }
        return new StrategyParameters(values);
    }

    /** Refuses every parameter, for a strategy that takes none. */
    public void requireNone() {
        if (!values.isEmpty()) {
            throw new IllegalArgumentException("this strategy takes no parameters");
        }
    }

    /** The value in its URI form. */
    public Optional<String> text(String key) {
        return Optional.ofNullable(values.get(key));
    }

    /** A whole number from {@code least} to 2^31-1. */
    public int integer(String key, int fallback, int least) {
        String text = values.get(key);
        if (text == null) {
            return fallback;
        }
        long value = text.matches("-?[0-9]{1,10}") ? Long.parseLong(text) : Long.MAX_VALUE;
        if (value < least || value > Integer.MAX_VALUE) {
            throw refusal(key, text, "a whole number from " + least + " to " + Integer.MAX_VALUE);
        }
        return (int) value;
    }

    /** A decimal number of at least {@code least}. */
    public double decimal(String key, double fallback, double least) {
        String text = values.get(key);
        if (text == null) {
            return fallback;
        }
        if (!text.matches("-?([0-9]{1,18}(\\.[0-9]*)?|\\.[0-9]+)")
                || Double.parseDouble(text) < least) {
            throw refusal(key, text, "a number of at least " + least);
        }
        return Double.parseDouble(text);
    }

    private static IllegalArgumentException refusal(String key, String text, String expected) {
        return new IllegalArgumentException(key + " is " + text + ", but must be " + expected);
    }
}
