package org.waypost.security.regex;

/** The steps left to one match. */
final class Budget {
    private static final int STEPS = 1_000_000;

    private int left = STEPS;

    void spend(int steps) {
        left -= steps;
        if (left < 0) {
            throw new RegexLimitException();
        }
    }

    /** The text, at a price of one step for each look at it. */
    CharSequence metered(String text) {
        return new CharSequence() {
            @Override
            public int length() {
                spend(1);
                return text.length();
            }

            @Override
            public char charAt(int index) {
                spend(1);
                return text.charAt(index);
            }

            @Override
            public CharSequence subSequence(int start, int end) {
                return text.substring(start, end);
            }

            @Override
            public String toString() {
                return text;
            }
        };
    }
}
