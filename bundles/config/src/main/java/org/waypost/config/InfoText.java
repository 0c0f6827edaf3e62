package org.waypost.config;

/** Writes words of an INFO file, for files and for messages. */
public final class InfoText {
    static final String ESCAPE_LETTERS = "0abfnrtv\"'\\";
    static final String ESCAPED = "\0\007\b\f\n\r\t\013\"'\\";
    private static final int LONGEST_QUOTE = 200;

    private InfoText() {}

    /** A key or value in a form that reads back as the same. */
    public static String word(String text) {
        StringBuilder out = new StringBuilder();
        boolean bare = !text.isEmpty();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            int escape = c == '\'' ? -1 : ESCAPED.indexOf(c);
            if (escape >= 0) {
                out.append('\\').append(ESCAPE_LETTERS.charAt(escape));
            } else {
                out.append(c);
            }
            bare &= c > ' ' && c < 127 && "\";{}#".indexOf(c) < 0;
        }
        return bare ? out.toString() : "\"" + out + "\"";
    }

    /** A user's word inside a message: in quotes, of bounded length and safe for a terminal. */
    public static String quote(String text) {
        boolean cut = text.length() > LONGEST_QUOTE;
        String shown = cut ? text.substring(0, LONGEST_QUOTE) + "..." : text;
        return "\"" + printable(shown).replace("\n", "\\n") + "\"";
    }

    /** Spells out every control character but the line feed. */
    public static String printable(String text) {
        StringBuilder out = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c != '\n'
                    && (Character.isISOControl(c) || Character.getType(c) == Character.FORMAT)) {
                out.append(String.format("\\u%04x", (int) c));
            } else {
                out.append(c);
            }
        }
        return out.toString();
    }
}
