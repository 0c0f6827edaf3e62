package org.waypost.launcher;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.waypost.api.config.Suggestions;
import org.waypost.config.InfoText;

/** A command's options, each with a value, and the words after them. */
record Arguments(Map<String, String> options, List<String> words, boolean wantsHelp) {
    static Arguments parse(List<String> given, Set<String> known) throws Refusal {
        Map<String, String> options = new HashMap<>();
        int at = 0;
        while (at < given.size() && given.get(at).startsWith("-")) {
            String word = given.get(at++);
            if (word.equals("--")) {
                break;
            }
            if (word.equals("--help") || word.equals("-h")) {
                return new Arguments(Map.of(), List.of(), true);
            }
            String[] parts = word.split("=", 2);
            String name = parts[0];
            if (!known.contains(name)) {
                throw Refusal.usage(
                        InfoText.quote(name)
                                + " is not an option of this command."
                                + Suggestions.didYouMean(name, known));
            }
            String value = parts.length == 2 ? parts[1] : at < given.size() ? given.get(at++) : "";
            if (value.isEmpty() || known.contains(value)) {
                throw Refusal.usage(
                        name
                                + (name.equals(MemoryOptions.OPTION)
                                        ? " needs a size."
                                        : " needs a path."));
            }
            if (options.put(name, value) != null) {
                throw Refusal.usage(name + " is given twice.");
            }
        }
        return new Arguments(options, given.subList(at, given.size()), false);
    }

    Optional<Path> option(String name) {
        return text(name).map(Path::of);
    }

    Optional<String> text(String name) {
        return Optional.ofNullable(options.get(name));
    }
}
