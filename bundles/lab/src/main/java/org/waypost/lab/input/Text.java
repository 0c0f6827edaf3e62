package org.waypost.lab.input;

import static org.waypost.config.InfoText.quote;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.waypost.api.config.Suggestions;

/**
 * Something that the user wrote.
 *
 * @param origin a file and line, or an option
 */
public record Text(String value, String origin) {
    public LabException problem(String cause) {
        return new LabException(origin + ": " + cause);
    }

    /** A part of this text, from the same place. */
    public Text part(String part) {
        return new Text(part.strip(), origin);
    }

    public String lowerCase() {
        return value.toLowerCase(Locale.ROOT);
    }

    /** The parts between commas. */
    public List<Text> list() {
        return Stream.of(value.split(",", -1)).map(this::part).toList();
    }

    /** This word in lower case, if it is one of those allowed. */
    public String oneOf(String what, Collection<String> allowed) {
        if (!allowed.contains(lowerCase())) {
            throw problem(
                    "%s is not %s.%s Known: %s."
                            .formatted(
                                    quote(value),
                                    what,
                                    Suggestions.didYouMean(value, allowed),
                                    String.join(", ", allowed)));
        }
        return lowerCase();
    }
}
