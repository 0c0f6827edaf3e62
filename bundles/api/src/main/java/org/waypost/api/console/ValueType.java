package org.waypost.api.console;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import org.waypost.api.config.Suggestions;
import org.waypost.api.face.FaceUri;
import org.waypost.api.table.Fib;
import org.waypost.packet.Name;
import org.waypost.packet.Tlv;

/**
 * How a parameter's value is read and completed. Both functions run off the control loop.
 *
 * @param placeholder stands for the value in the help, such as {@code PREFIX}
 * @param parser throws an {@link IllegalArgumentException} that says what is allowed
 * @param completions the values to offer, as their {@code toString()}
 */
public record ValueType<T>(
        String placeholder,
        Function<String, T> parser,
        Supplier<CompletableFuture<? extends Collection<?>>> completions) {

    /** A type without completions. */
    public static <T> ValueType<T> of(String placeholder, Function<String, T> parser) {
        return new ValueType<>(
                placeholder, parser, () -> CompletableFuture.completedFuture(List.of()));
    }

    /** This type with other completions. */
    public ValueType<T> offering(Supplier<? extends Collection<?>> values) {
        return new ValueType<>(
                placeholder, parser, () -> CompletableFuture.completedFuture(values.get()));
    }

    /** This type with its values converted, or checked further. */
    public <R> ValueType<R> map(Function<T, R> conversion) {
        return new ValueType<>(placeholder, parser.andThen(conversion), completions);
    }

    public static ValueType<String> oneOf(String... words) {
        List<String> allowed = List.of(words);
        Function<String, String> parser =
                text -> {
                    require(
                            allowed.contains(text),
                            "expected one of "
                                    + String.join(", ", allowed)
                                    + "."
                                    + Suggestions.didYouMean(text, allowed));
                    return text;
                };
        return of(String.join("|", allowed), parser).offering(() -> allowed);
    }

    public static ValueType<Boolean> onOff() {
        return oneOf("on", "off").map("on"::equals);
    }

    /** A whole number. It and its bounds are unsigned, so a {@code max} of -1 is 2^64-1. */
    public static ValueType<Long> number(String placeholder, long min, long max) {
        String allowed =
                "expected a whole number from "
                        + Long.toUnsignedString(min)
                        + " to "
                        + Long.toUnsignedString(max);
        return of(
                placeholder,
                text -> {
                    long value;
                    try {
                        value = Long.parseUnsignedLong(text);
                    } catch (NumberFormatException e) {
                        throw new IllegalArgumentException(allowed, e);
                    }
                    require(
                            Long.compareUnsigned(value, min) >= 0
                                    && Long.compareUnsigned(value, max) <= 0,
                            allowed);
                    return value;
                });
    }

    /** A time that is written as a number of milliseconds. */
    public static ValueType<Duration> millis(long min, Duration max) {
        return number("MILLISECONDS", min, max.toMillis()).map(Duration::ofMillis);
    }

    /** A name that fits in a packet. */
    public static ValueType<Name> name(String placeholder) {
        return of(
                placeholder,
                text -> {
                    require(
                            text.startsWith("/") || text.startsWith("ndn:/"),
                            "a name starts with a slash, as in /example/video");
                    Name name = Name.parse(text);
                    require(
                            name.valueLength() <= Tlv.MAX_PACKET_SIZE,
                            "a name has at most " + Tlv.MAX_PACKET_SIZE + " bytes");
                    return name;
                });
    }

    /** A name that can have routes or a strategy. */
    public static ValueType<Name> prefix() {
        return name("PREFIX")
                .map(
                        name -> {
                            require(
                                    name.size() <= Fib.MAX_DEPTH,
                                    "a prefix has at most " + Fib.MAX_DEPTH + " components");
                            return name;
                        });
    }

    /** A path. The command gets it resolved against the caller's directory. */
    public static ValueType<Path> file() {
        return of(
                "FILE",
                text -> {
                    require(!text.isEmpty(), "expected the name of a file");
                    return Path.of(text);
                });
    }

    /** A face URI as it is written; nothing is resolved. */
    public static ValueType<FaceUri> faceUri() {
        return of("URI", FaceUri::parse);
    }

    private static void require(boolean condition, String allowed) {
        if (!condition) {
            throw new IllegalArgumentException(allowed);
        }
    }
}
