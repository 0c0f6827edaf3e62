package org.waypost.security.regex;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;
import org.waypost.security.internal.Text;

/** The ECMAScript expression between angle brackets, run by {@link Pattern} on a budget. */
final class ComponentPattern {
    /** An empty lookahead asks for the text's length, so paths that read nothing pay too. */
    private static final String TOLL = "(?=)";

    private static final Pattern PLAIN = Pattern.compile("[\\w%=~.-]*");
    private static final Pattern TOKEN =
            Pattern.compile(
                    "(?<branch>\\((?:\\?[:=!]|(?!\\?))|\\||(?:[*+?]|\\{\\d{1,4}(?:,\\d{0,4})?})\\??)"
                            + "|(?<set>\\[\\^?)"
                            + "|\\\\(?:[dDsSwWbBtnrf1-9\\W_]|x\\p{XDigit}{2}|u\\p{XDigit}{4})"
                            + "|[^\\\\({]");
    private static final Pattern SET_MEMBER =
            Pattern.compile(
                    "\\[:(?<posix>alnum|alpha|blank|cntrl|digit|graph|lower|print|punct|space"
                            + "|upper|xdigit):]"
                            + "|\\\\(?:[dDsSwWtnrf\\W_]|x\\p{XDigit}{2}|u\\p{XDigit}{4})"
                            + "|[^\\\\\\]]");

    private final String source;

    /** Null where each character is itself or a period, as in nearly every schema. */
    private final @Nullable Pattern pattern;

    private final int groups;

    ComponentPattern(String source) {
        this.source = source;
        try {
            pattern = PLAIN.matcher(source).matches() ? null : Pattern.compile(translate());
        } catch (PatternSyntaxException e) {
            throw invalid(e.getDescription());
        }
        groups = pattern == null ? 0 : pattern.matcher("").groupCount();
    }

    private String translate() {
        StringBuilder java = new StringBuilder();
        Matcher token = TOKEN.matcher(source);
        boolean repeatable = false;
        for (int at = 0; at < source.length(); ) {
            if (!token.region(at, source.length()).lookingAt()) {
                throw invalid("unsupported syntax at " + Text.quoted(source.substring(at)));
            }
            boolean branch = token.group("branch") != null;
            if (branch && !repeatable && "(|".indexOf(source.charAt(at)) < 0) {
                throw invalid("nothing to repeat before " + token.group());
            }
            repeatable = !branch;
            java.append(token.group()).append(branch ? TOLL : "");
            at = token.group("set") == null ? token.end() : translateSet(token.end(), java);
        }
        return java.toString();
    }

    private int translateSet(int from, StringBuilder java) {
        Matcher member = SET_MEMBER.matcher(source);
        int at = from;
        for (; member.region(at, source.length()).lookingAt(); at = member.end()) {
            String posix = member.group("posix");
            if (posix != null) {
                String name = Character.toUpperCase(posix.charAt(0)) + posix.substring(1);
                java.append("\\p{").append(name.replace("Xd", "XD")).append('}');
            } else {
                java.append("[&".contains(member.group()) ? "\\" : "").append(member.group());
            }
        }
        if (at == from || !source.startsWith("]", at)) {
            throw invalid("a character set is empty, not closed, or has an unknown escape");
        }
        java.append(']');
        return at + 1;
    }

    private IllegalArgumentException invalid(String cause) {
        return new IllegalArgumentException("in <" + source + ">: " + cause);
    }

    int groups() {
        return groups;
    }

    boolean matches(String component, Budget budget) {
        if (pattern != null) {
            return run(pattern, component, budget) != null;
        }
        if (source.isEmpty() || source.length() != component.length()) {
            return source.isEmpty();
        }
        budget.spend(source.length());
        for (int i = 0; i < source.length(); i++) {
            if (source.charAt(i) != '.' && source.charAt(i) != component.charAt(i)) {
                return false;
            }
        }
        return true;
    }

    /** What a group took from a component; null if either did not match. */
    @Nullable String group(int number, String component) {
        Matcher matcher = pattern == null ? null : run(pattern, component, new Budget());
        return matcher == null ? null : matcher.group(number);
    }

    private static @Nullable Matcher run(Pattern pattern, String component, Budget budget) {
        try {
            Matcher matcher = pattern.matcher(budget.metered(component)).useTransparentBounds(true);
            return matcher.matches() ? matcher : null;
        } catch (StackOverflowError e) {
            // Pattern recurses once for each turn of a repeated group.
            throw new RegexLimitException();
        }
    }
}
