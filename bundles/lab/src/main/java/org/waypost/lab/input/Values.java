package org.waypost.lab.input;

import static org.waypost.config.InfoText.quote;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Numbers and times, as users write them and as the lab writes them back. */
public final class Values {
    public static final Duration LONGEST = Duration.ofDays(1);

    private static final String DECIMAL =
            "[+-]?(?:[0-9]{1,30}(?:\\.[0-9]{0,40})?|\\.[0-9]{1,40})(?:e[+-]?[0-9]{1,2})?";
    private static final Pattern TIME = Pattern.compile("(" + DECIMAL + ") ?(\\p{L}*)");
    private static final Map<String, Long> NANOS =
            Map.of(
                    "us", 1_000L,
                    "\u00b5s", 1_000L,
                    "ms", 1_000_000L,
                    "s", 1_000_000_000L,
                    "sec", 1_000_000_000L,
                    "min", 60_000_000_000L,
                    "h", 3_600_000_000_000L);

    private Values() {}

    public static double decimal(String key, Text text, double least, double most) {
        if (text.lowerCase().matches(DECIMAL)) {
            double value = Double.parseDouble(text.value());
            if (value >= least && value <= most) {
                return value + 0.0; // Not -0.0.
            }
        }
        throw text.problem(
                "%s %s is not a number from %s to %s, written with a decimal point."
                        .formatted(key, quote(text.value()), plain(least), plain(most)));
    }

    public static double percent(String key, Text text) {
        return decimal(key, text.part(text.value().replaceFirst("%$", "")), 0, 100);
    }

    public static long whole(String key, Text text, long least, long most) {
        if (text.value().matches("\\+?[0-9]{1,18}")) {
            long value = Long.parseLong(text.value());
            if (value >= least && value <= most) {
                return value;
            }
        }
        throw text.problem(
                key
                        + " "
                        + quote(text.value())
                        + " is not a whole number from "
                        + least
                        + " to "
                        + most
                        + ".");
    }

    /** Only 0 needs no unit. */
    public static Duration time(String key, Text text, Duration least, Duration most) {
        Matcher parts = TIME.matcher(text.lowerCase());
        if (parts.matches()) {
            BigDecimal number = new BigDecimal(parts.group(1));
            Long unit =
                    NANOS.get(
                            number.signum() == 0 && parts.group(2).isEmpty()
                                    ? "s"
                                    : parts.group(2));
            if (unit != null) {
                double nanos = number.multiply(BigDecimal.valueOf(unit)).doubleValue();
                if (nanos >= (double) least.toNanos() && nanos <= (double) most.toNanos()) {
                    return Duration.ofNanos(Math.round(nanos));
                }
            }
        }
        throw text.problem(
                "%s %s is not a time from %s to %s with its unit, such as 10ms or 0.01s."
                        .formatted(key, quote(text.value()), plain(least), plain(most)));
    }

    /** With no exponent and no needless zeros. */
    public static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }

    public static String plain(Duration time) {
        return time.toNanosPart() == 0
                ? time.toSeconds() + "s"
                : plain(time.toNanos() / 1e6) + "ms";
    }
}
