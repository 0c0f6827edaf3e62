package org.waypost.security.regex;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.waypost.security.internal.Text;

/** Turns the text of a name regex, without its anchors, into steps. */
final class RegexCompiler {
    private static final int MOST_STEPS = 2000;
    private static final int DEEPEST_NESTING = 32;
    private static final int UNBOUNDED = -1;
    private static final Pattern REPEAT = Pattern.compile("\\{(\\d{0,9})(,?)(\\d{0,9})}");

    /**
     * A numbered group. One of components has its start in {@code slot} and its end in the next.
     * One within a component has that component's position in {@code slot}.
     */
    record Group(int slot, @Nullable ComponentPattern within, int number) {}

    private final String source;
    private final List<Group> groups = new ArrayList<>();
    private int slots;
    private int at;

    RegexCompiler(String source) {
        this.source = source;
    }

    List<Step> compile() {
        List<Step> steps = sequence(0);
        if (at < source.length()) {
            throw invalid("a ) closes no group");
        }
        return steps;
    }

    List<Group> groups() {
        return List.copyOf(groups);
    }

    int slots() {
        return slots;
    }

    private List<Step> sequence(int depth) {
        if (depth > DEEPEST_NESTING) {
            throw invalid("groups are nested deeper than " + DEEPEST_NESTING);
        }
        List<Step> steps = new ArrayList<>();
        while (at < source.length() && source.charAt(at) != ')') {
            steps.addAll(repeated(skip("(") ? group(depth) : set()));
            checkSize(steps.size());
        }
        return steps;
    }

    private List<Step> group(int depth) {
        int slot = slots;
        slots += 2;
        groups.add(new Group(slot, null, 0));
        List<Step> steps = new ArrayList<>(List.of(new Step.Mark(slot)));
        steps.addAll(sequence(depth + 1));
        if (!skip(")")) {
            throw invalid("a ( is not closed");
        }
        steps.add(new Step.Mark(slot + 1));
        return steps;
    }

    private List<Step> set() {
        boolean bracketed = skip("[");
        boolean negated = bracketed && skip("^");
        List<ComponentPattern> patterns = new ArrayList<>();
        do {
            patterns.add(component());
        } while (bracketed && !skip("]"));
        Step take = new Step.Take(List.copyOf(patterns), negated);
        int before = groups.size();
        for (ComponentPattern pattern : patterns) {
            for (int number = 1; number <= pattern.groups(); number++) {
                groups.add(new Group(slots, pattern, number));
            }
        }
        return groups.size() == before ? List.of(take) : List.of(new Step.Mark(slots++), take);
    }

    private ComponentPattern component() {
        if (!skip("<")) {
            throw invalid(
                    at == source.length()
                            ? "a [ is not closed"
                            : "expected a <component> at " + Text.quoted(source.substring(at)));
        }
        int start = at;
        for (int open = 1; open > 0; at++) {
            if (at == source.length()) {
                throw invalid("a < is not closed");
            }
            open += source.charAt(at) == '<' ? 1 : 0;
            open -= source.charAt(at) == '>' ? 1 : 0;
        }
        return new ComponentPattern(source.substring(start, at - 1));
    }

    private List<Step> repeated(List<Step> body) {
        if (skip("*")) {
            return repeat(body, 0, UNBOUNDED);
        } else if (skip("+")) {
            return repeat(body, 1, UNBOUNDED);
        } else if (skip("?")) {
            return repeat(body, 0, 1);
        } else if (!source.startsWith("{", at)) {
            return body;
        }
        Matcher count = REPEAT.matcher(source).region(at, source.length());
        if (!count.lookingAt()
                || (count.group(1) + count.group(3)).isEmpty()
                || (count.group(2).isEmpty() && !count.group(3).isEmpty())) {
            throw invalid("a repetition must be {n}, {n,}, {,n} or {m,n}");
        }
        at = count.end();
        int least = count.group(1).isEmpty() ? 0 : Integer.parseInt(count.group(1));
        if (count.group(3).isEmpty()) {
            return repeat(body, least, count.group(2).isEmpty() ? least : UNBOUNDED);
        }
        int most = Integer.parseInt(count.group(3));
        if (most < least) {
            throw invalid("the repetition " + count.group() + " counts backwards");
        }
        return repeat(body, least, most);
    }

    private static List<Step> repeat(List<Step> body, int least, int most) {
        checkSize((long) Math.max(least, most) * body.size());
        List<Step> steps = new ArrayList<>();
        for (int i = 0; i < least; i++) {
            steps.addAll(body);
        }
        if (most == UNBOUNDED) {
            steps.add(new Step.Fork(body.size() + 2));
            steps.addAll(body);
            steps.add(new Step.Jump(-body.size() - 1));
        }
        for (int left = most - least; left > 0; left--) {
            steps.add(new Step.Fork(left * (body.size() + 1)));
            steps.addAll(body);
        }
        return steps;
    }

    private static void checkSize(long steps) {
        if (steps > MOST_STEPS) {
            throw invalid("with its repetitions written out it exceeds " + MOST_STEPS + " steps");
        }
    }

    private boolean skip(String text) {
        boolean found = source.startsWith(text, at);
        at += found ? text.length() : 0;
        return found;
    }

    private static IllegalArgumentException invalid(String cause) {
        return new IllegalArgumentException(cause);
    }
}
