package org.waypost.security.regex;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.waypost.packet.Name;
import org.waypost.packet.NameComponent;
import org.waypost.packet.Tlv;

/** A regular expression over name components, such as {@code ^(<>*)<KEY><>{1,3}$}. Immutable. */
public final class NameRegex {
    private static final int LONGEST_SOURCE = 2000;
    private static final Pattern EXPANSION_PART = Pattern.compile("\\\\(\\d{1,4})|<([^<>]*)>");

    private final String source;
    private final boolean fromStart;
    private final boolean toEnd;
    private final List<Step> steps;
    private final List<RegexCompiler.Group> groups;
    private final int slots;

    /** Refuses bad syntax with an {@link IllegalArgumentException} that names the cause. */
    public NameRegex(String source) {
        if (source.length() > LONGEST_SOURCE) {
            throw new IllegalArgumentException(
                    "it is longer than " + LONGEST_SOURCE + " characters");
        }
        this.source = source;
        fromStart = source.startsWith("^");
        toEnd = source.endsWith("$");
        RegexCompiler compiler =
                new RegexCompiler(
                        source.substring(fromStart ? 1 : 0, source.length() - (toEnd ? 1 : 0)));
        steps = List.copyOf(compiler.compile());
        groups = compiler.groups();
        slots = compiler.slots();
    }

    /** May give up with a {@link RegexLimitException}. */
    public boolean matches(Name name) {
        return new Search(name).run();
    }

    /**
     * A function from a name to what a template such as {@code \1<KEY>\2} makes of its match; empty
     * where the name does not match. {@code \0} is the whole name.
     *
     * @throws IllegalArgumentException for a bad template
     */
    public Function<Name, Optional<Name>> expansion(String template) {
        List<Function<Search, Name>> parts = new ArrayList<>();
        Matcher part = EXPANSION_PART.matcher(template);
        for (int at = 0; at < template.length(); at = part.end()) {
            if (!part.region(at, template.length()).lookingAt()) {
                throw new IllegalArgumentException(
                        "it may hold only <text> and references, which a file spells \\\\1");
            }
            if (part.group(1) == null) {
                Name literal = Name.of(NameComponent.generic(part.group(2)));
                parts.add(search -> literal);
                continue;
            }
            int number = Integer.parseInt(part.group(1));
            if (number > groups.size()) {
                throw new IllegalArgumentException("the regex has no group " + number);
            }
            parts.add(search -> search.group(number));
        }
        return name -> {
            Search search = new Search(name);
            if (!search.run()) {
                return Optional.empty();
            }
            return Optional.of(
                    parts.stream().map(each -> each.apply(search)).reduce(Name.ROOT, Name::append));
        };
    }

    @Override
    public String toString() {
        return source;
    }

    /** A path yet to be tried. */
    private record Branch(int step, int position, Marks marks) {}

    /** The positions noted along one path, the latest first. Paths share their common part. */
    private record Marks(int slot, int position, @Nullable Marks earlier) {
        static final Marks NONE = new Marks(-1, -1, null);
    }

    /** Backtracks, but tries no step twice at one position: the work is at most steps x length. */
    private final class Search {
        private final Name name;
        private final @Nullable String[] texts;
        private final BitSet tried = new BitSet();
        private final Budget budget = new Budget();
        private final Deque<Branch> branches = new ArrayDeque<>();
        private final int[] positions = new int[slots];

        Search(Name name) {
            this.name = name;
            this.texts = new String[name.size()];
        }

        boolean run() {
            if (name.size() > Tlv.MAX_PACKET_SIZE) {
                throw new RegexLimitException();
            }
            // Without ^ a match at the start wins, and after it the one that starts last.
            for (int start = 1; !fromStart && start <= name.size(); start++) {
                branches.push(new Branch(0, start, Marks.NONE));
            }
            branches.push(new Branch(0, 0, Marks.NONE));
            while (!branches.isEmpty()) {
                if (follow(branches.pop())) {
                    return true;
                }
            }
            return false;
        }

        private boolean follow(Branch branch) {
            int position = branch.position();
            Marks marks = branch.marks();
            for (int at = branch.step(); at < steps.size(); at++) {
                budget.spend(1);
                int state = position * steps.size() + at;
                if (tried.get(state)) {
                    return false;
                }
                tried.set(state);
                Step step = steps.get(at);
                if (step instanceof Step.Take take) {
                    if (position == name.size() || !take.accepts(text(position), budget)) {
                        return false;
                    }
                    position++;
                } else if (step instanceof Step.Fork fork) {
                    branches.push(new Branch(at + fork.otherwise(), position, marks));
                } else if (step instanceof Step.Jump jump) {
                    at += jump.distance() - 1;
                } else if (step instanceof Step.Mark mark) {
                    marks = new Marks(mark.slot(), position, marks);
                }
            }
            if (toEnd && position < name.size()) {
                return false;
            }
            keep(marks);
            return true;
        }

        private void keep(Marks latest) {
            Arrays.fill(positions, -1);
            for (Marks marks = latest; marks.earlier() != null; marks = marks.earlier()) {
                if (positions[marks.slot()] < 0) {
                    positions[marks.slot()] = marks.position();
                }
            }
        }

        private String text(int position) {
            String text = texts[position];
            if (text == null) {
                text = name.get(position).toString();
                texts[position] = text;
            }
            return text;
        }

        Name group(int number) {
            if (number == 0) {
                return name;
            }
            RegexCompiler.Group group = groups.get(number - 1);
            int start = positions[group.slot()];
            if (start < 0) {
                return Name.ROOT;
            }
            ComponentPattern within = group.within();
            if (within == null) {
                return name.slice(start, positions[group.slot() + 1]);
            }
            String taken = within.group(group.number(), text(start));
            return taken == null ? Name.ROOT : Name.of(NameComponent.generic(taken));
        }
    }
}
