package org.waypost.io;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A shell pattern for interface names, with {@code *}, {@code ?} and {@code [...]}. */
final class NameGlob {
    private static final int LONGEST = 64;
    private static final Pattern TOKEN = Pattern.compile("\\*+|\\[([!^]?)([^\\]]+)\\]|.");

    private final Pattern pattern;

    NameGlob(String glob) {
        if (glob.isEmpty() || glob.length() > LONGEST) {
            throw new IllegalArgumentException("not an interface name, such as eth0 or en*");
        }
        String regex =
                TOKEN.matcher(glob)
                        .replaceAll(
                                token ->
                                        Matcher.quoteReplacement(
                                                token.group(2) == null
                                                        ? single(token.group())
                                                        : set(token.group(1), token.group(2))));
        try {
            pattern = Pattern.compile(regex);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("a range in [ ] runs backwards", e);
        }
    }

    boolean matches(String name) {
        return pattern.matcher(name).matches();
    }

    private static String single(String token) {
        if (token.startsWith("*")) {
            return ".*";
        }
        return token.equals("?") ? "." : Pattern.quote(token);
    }

    private static String set(String negation, String members) {
        return (negation.isEmpty() ? "[" : "[^") + members.replaceAll("[^\\w-]", "\\\\$0") + "]";
    }
}
