package org.waypost.config;

import org.waypost.api.config.ConfigException;
import org.waypost.api.config.Location;

/** Cuts one line of an INFO file into words. */
final class InfoLine {
    private static final char UNDECODABLE = 0xfffd;
    private static final char BYTE_ORDER_MARK = 0xfeff;
    private static final char ZERO_WIDTH_SPACE = 0x200b;
    private static final String CURLY_QUOTES = "“”„‘’";

    private final String text;
    private final Location location;
    private int at;
    private int wordEnd;

    InfoLine(String text, Location location) {
        this.text = text;
        this.location = location;
    }

    Location location() {
        return location;
    }

    /** Skips blanks; false if only a comment or nothing is left. */
    boolean hasMore() {
        while (at < text.length() && isBlank(text.charAt(at))) {
            at++;
        }
        return at < text.length() && text.charAt(at) != ';';
    }

    boolean isAt(char c) {
        return hasMore() && text.charAt(at) == c;
    }

    boolean take(String literal) {
        boolean found = hasMore() && text.startsWith(literal, at);
        if (found) {
            at += literal.length();
        }
        return found;
    }

    String key() throws ConfigException {
        if (isAt('#')) {
            throw problem("\"#\" does not start a comment in this format. Use \";\".");
        }
        return isAt('"') ? quoted() : bare(true);
    }

    String value() throws ConfigException {
        return isAt('"') ? quoted() : bare(false);
    }

    ConfigException problem(String message) {
        return new ConfigException(location, message);
    }

    private String quoted() throws ConfigException {
        int start = ++at;
        while (at < text.length() && text.charAt(at) != '"') {
            at += text.charAt(at) == '\\' ? 2 : 1;
        }
        if (at >= text.length()) {
            throw problem("the quotation mark is not closed on this line.");
        }
        return unescape(text.substring(start, at++));
    }

    private String bare(boolean isKey) throws ConfigException {
        if (CURLY_QUOTES.indexOf(text.charAt(at)) >= 0) {
            throw problem("a typographic quotation mark does not quote. Use \".");
        }
        int start = at;
        at = isKey ? endOfKey() : endOfValue();
        return unescape(text.substring(start, at));
    }

    private int endOfKey() {
        int end = at;
        while (end < text.length() && !endsWord(text.charAt(end)) && !isBrace(text.charAt(end))) {
            end++;
        }
        return end;
    }

    /** Braces in pairs belong to a value, as in {@code <>{1,3}}; spare ones at its end do not. */
    private int endOfValue() {
        wordEnd = Math.max(wordEnd, at);
        while (wordEnd < text.length() && !endsWord(text.charAt(wordEnd))) {
            wordEnd++;
        }
        int tail = wordEnd;
        while (isBrace(text.charAt(tail - 1))) {
            tail--;
        }
        int open = 0;
        for (int i = at; i < wordEnd; i++) {
            char c = text.charAt(i);
            if (i >= tail && (c == '{' || open == 0)) {
                return i;
            }
            if (c == '{') {
                open++;
            } else if (c == '}' && open > 0) {
                open--;
            }
        }
        return wordEnd;
    }

    private String unescape(String word) throws ConfigException {
        StringBuilder out = new StringBuilder();
        for (int i = 0; i < word.length(); i++) {
            char c = word.charAt(i);
            if (c == UNDECODABLE || (Character.isISOControl(c) && c != '\t')) {
                throw problem(
                        InfoText.quote(word)
                                + " holds bytes that are not text. Save the file as UTF-8.");
            }
            if (c == '\\') {
                int escape =
                        ++i < word.length() ? InfoText.ESCAPE_LETTERS.indexOf(word.charAt(i)) : -1;
                if (escape < 0) {
                    throw problem(
                            InfoText.quote(word)
                                    + " has an unknown escape. Write a backslash twice: \\\\.");
                }
                c = InfoText.ESCAPED.charAt(escape);
            }
            out.append(c);
        }
        return out.toString();
    }

    private static boolean isBrace(char c) {
        return c == '{' || c == '}';
    }

    private static boolean endsWord(char c) {
        return c == ';' || isBlank(c);
    }

    private static boolean isBlank(char c) {
        return Character.isWhitespace(c)
                || Character.isSpaceChar(c)
                || c == BYTE_ORDER_MARK
                || c == ZERO_WIDTH_SPACE;
    }
}
