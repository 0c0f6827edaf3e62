package org.waypost.security.trust;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Function;
import org.waypost.api.config.ConfigNode;
import org.waypost.api.config.Location;
import org.waypost.api.config.Suggestions;
import org.waypost.security.internal.Text;

/** One block of the validator language. Keys and keywords ignore case; order does not matter. */
final class Fields {
    interface Report {
        void add(Location where, String message);
    }

    private final ConfigNode block;
    private final Report problems;

    Fields(ConfigNode block, Report problems) {
        this.block = block;
        this.problems = problems;
    }

    /** Reports every other key. */
    Fields allowing(String... keys) {
        List<String> known = List.of(keys);
        for (ConfigNode node : block.children()) {
            if (known.stream().noneMatch(node.key()::equalsIgnoreCase)) {
                problem(
                        node,
                        "%s does not belong in this %s.%s Allowed: %s."
                                .formatted(
                                        Text.quoted(node.key()),
                                        block.key(),
                                        Suggestions.didYouMean(node.key(), known),
                                        String.join(", ", known)));
            }
        }
        return this;
    }

    List<ConfigNode> all(String key) {
        return block.children().stream().filter(node -> node.key().equalsIgnoreCase(key)).toList();
    }

    boolean has(String key) {
        return !all(key).isEmpty();
    }

    /** The one entry with this key; a missing or second one is reported. */
    Optional<ConfigNode> one(String key) {
        List<ConfigNode> nodes = all(key);
        if (nodes.isEmpty()) {
            problem(block, "this %s needs \"%s\".".formatted(block.key(), key));
        } else if (nodes.size() > 1) {
            problem(nodes.get(1), "\"%s\" is given twice in this %s.".formatted(key, block.key()));
        }
        return nodes.stream().findFirst();
    }

    /** A required value, which the parser may refuse with an IllegalArgumentException. */
    <T> Optional<T> value(String key, Function<String, T> parser) {
        Optional<ConfigNode> found = one(key);
        if (found.isEmpty()) {
            return Optional.empty();
        }
        ConfigNode node = found.get();
        if (node.value().isEmpty() || !node.children().isEmpty()) {
            problem(node, "\"%s\" needs one value and no block.".formatted(key));
            return Optional.empty();
        }
        try {
            return Optional.of(parser.apply(node.value()));
        } catch (IllegalArgumentException e) {
            problem(node, "%s %s: %s".formatted(key, Text.quoted(node.value()), e.getMessage()));
            return Optional.empty();
        }
    }

    /** A required keyword, in lower case. */
    Optional<String> keyword(String key, Collection<String> allowed) {
        return value(
                key,
                text -> {
                    String word = text.toLowerCase(Locale.ROOT);
                    if (!allowed.contains(word)) {
                        throw new IllegalArgumentException(
                                "not one of %s.%s"
                                        .formatted(
                                                String.join(", ", new TreeSet<>(allowed)),
                                                Suggestions.didYouMean(word, allowed)));
                    }
                    return word;
                });
    }

    Fields inside(ConfigNode child) {
        if (!child.value().isEmpty()) {
            problem(child, "\"%s\" takes a block and no value.".formatted(child.key()));
        }
        return new Fields(child, problems);
    }

    Location location() {
        return block.location();
    }

    void problem(ConfigNode where, String message) {
        problems.add(where.location(), Text.printable(message));
    }
}
