package org.waypost.lab.run;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Named values in order: a line of a CSV file, or a JSON object. A value may be absent. */
public final class Row {
    private final Map<String, Optional<Object>> values = new LinkedHashMap<>();

    public Row put(String key, String text) {
        values.put(key, Optional.of(text));
        return this;
    }

    public Row put(String key, long count) {
        values.put(key, Optional.of(BigDecimal.valueOf(count)));
        return this;
    }

    /** To three decimals. What is not a finite number, such as 0/0, is absent. */
    public Row put(String key, double number) {
        values.put(
                key,
                Double.isFinite(number)
                        ? Optional.of(
                                new BigDecimal(
                                        BigDecimal.valueOf(number)
                                                .setScale(3, RoundingMode.HALF_EVEN)
                                                .stripTrailingZeros()
                                                .toPlainString()))
                        : Optional.empty());
        return this;
    }

    public Set<String> keys() {
        return Collections.unmodifiableSet(values.keySet());
    }

    /** A {@code String} or a {@code BigDecimal}. */
    public Optional<Object> find(String key) {
        return values.getOrDefault(key, Optional.empty());
    }

    /** NaN if it is absent. */
    public double number(String key) {
        return find(key).orElse("") instanceof BigDecimal number
                ? number.doubleValue()
                : Double.NaN;
    }

    /** Empty if it is absent. */
    public String text(String key) {
        return find(key).map(Object::toString).orElse("");
    }
}
