package org.waypost.console.shell;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.waypost.api.console.Fields;

/** Turns values into text that is safe on a terminal. */
public final class Text {
    private static final int LONGEST_QUOTE = 80;

    private Text() {}

    /** Escapes whatever could move the cursor, end the line or reorder it. */
    static String printable(String text) {
        if (text.codePoints().noneMatch(Text::isUnprintable)) {
            return text;
        }
        StringBuilder safe = new StringBuilder();
        text.codePoints()
                .forEach(
                        c ->
                                safe.append(
                                        isUnprintable(c)
                                                ? String.format("\\u%04x", c)
                                                : Character.toString(c)));
        return safe.toString();
    }

    private static boolean isUnprintable(int codePoint) {
        return switch (Character.getType(codePoint)) {
            case Character.CONTROL,
                    Character.FORMAT,
                    Character.SURROGATE,
                    Character.LINE_SEPARATOR,
                    Character.PARAGRAPH_SEPARATOR ->
                    true;
            default -> false;
        };
    }

    /** A user's word, for a message. */
    static String quote(String word) {
        return '"'
                + (word.length() > LONGEST_QUOTE ? word.substring(0, LONGEST_QUOTE) + "..." : word)
                + '"';
    }

    /** {@code inInterests} becomes {@code in-interests}. */
    static String hyphenate(String key) {
        return key.replaceAll("(?<=[a-z0-9])(?=[A-Z])", "-").toLowerCase(Locale.ROOT);
    }

    /** {@code ON_DEMAND} becomes {@code on-demand}. */
    public static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Reduces a field's value to null, a number, a boolean, a string, a collection or fields. */
    static @Nullable Object plain(Object value) {
        if (value instanceof Optional<?> optional) {
            return optional.isPresent() ? plain(optional.get()) : null;
        } else if (value instanceof OptionalInt optional) {
            return optional.isPresent() ? optional.getAsInt() : null;
        } else if (value instanceof OptionalLong optional) {
            return optional.isPresent() ? plain(optional.getAsLong()) : null;
        } else if (value instanceof OptionalDouble optional) {
            return optional.isPresent() ? plain(optional.getAsDouble()) : null;
        } else if (value instanceof Long unsigned) {
            return new BigInteger(Long.toUnsignedString(unsigned));
        } else if (value instanceof Double real) {
            return Double.isFinite(real)
                    ? new BigDecimal(
                            BigDecimal.valueOf(real)
                                    .setScale(3, RoundingMode.HALF_UP)
                                    .stripTrailingZeros()
                                    .toPlainString())
                    : null;
        } else if (value instanceof Duration duration) {
            return BigInteger.valueOf(duration.toSeconds())
                    .multiply(BigInteger.valueOf(1000))
                    .add(BigInteger.valueOf(duration.toMillisPart()));
        } else if (value instanceof Enum<?> constant) {
            return word(constant);
        }
        boolean kept =
                value instanceof Number
                        || value instanceof Boolean
                        || value instanceof Collection<?>
                        || value instanceof Fields;
        return kept ? value : printable(value.toString());
    }
}
