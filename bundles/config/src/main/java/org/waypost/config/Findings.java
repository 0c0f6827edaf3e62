package org.waypost.config;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.waypost.api.config.ConfigException;
import org.waypost.api.config.Location;

/** The problems and warnings of one reading. */
final class Findings {
    private static final int MOST_SHOWN = 50;

    private record Finding(Location where, String message) {}

    private final Set<Finding> problems = new LinkedHashSet<>();
    private final Set<Finding> warnings = new LinkedHashSet<>();

    void problem(Location where, String message) {
        problems.add(new Finding(where, message));
    }

    void warning(Location where, String message) {
        warnings.add(new Finding(where, message));
    }

    /** Whether enough was found to stop spending time on suggestions. */
    boolean isCrowded() {
        return problems.size() + warnings.size() > 2 * MOST_SHOWN;
    }

    void clear() {
        problems.clear();
        warnings.clear();
    }

    List<String> warnings() {
        return lines(warnings);
    }

    void throwIfProblems() throws ConfigException {
        if (!problems.isEmpty()) {
            throw new ConfigException(String.join("\n", lines(problems)));
        }
    }

    private static List<String> lines(Set<Finding> findings) {
        List<String> lines = new ArrayList<>();
        findings.stream()
                .limit(MOST_SHOWN)
                .sorted(
                        Comparator.comparing((Finding f) -> f.where().file())
                                .thenComparingInt(f -> f.where().line()))
                .forEach(f -> lines.add(InfoText.printable(f.where() + ": " + f.message())));
        if (findings.size() > MOST_SHOWN) {
            lines.add("... and " + (findings.size() - MOST_SHOWN) + " more.");
        }
        return List.copyOf(lines);
    }
}
