package org.waypost.security.regex;

import java.util.List;

/** One instruction of a compiled name regex. Jumps are relative, so that code can be repeated. */
sealed interface Step {
    /** Takes a component that one of the patterns matches, or if negated, that none does. */
    record Take(List<ComponentPattern> patterns, boolean negated) implements Step {
        boolean accepts(String component, Budget budget) {
            for (ComponentPattern pattern : patterns) {
                budget.spend(1);
                if (pattern.matches(component, budget)) {
                    return !negated;
                }
            }
            return negated;
        }
    }

    /** Goes on with the next step, and failing that, with the one at this distance. */
    record Fork(int otherwise) implements Step {}

    record Jump(int distance) implements Step {}

    /** Notes the position in the name. */
    record Mark(int slot) implements Step {}
}
