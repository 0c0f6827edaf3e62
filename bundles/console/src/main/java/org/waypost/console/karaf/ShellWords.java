package org.waypost.console.karaf;

import java.util.ArrayList;
import java.util.List;

/** Between the words that a user means and those of Karaf's shell. */
final class ShellWords {
    private ShellWords() {}

    /** The shell takes the brackets of {@code udp6://[::1]:6363} for a list, and splits the URI. */
    static List<String> of(List<?> arguments) {
        List<String> words = new ArrayList<>();
        boolean afterHost = false;
        for (Object argument : arguments) {
            String word = String.valueOf(argument);
            int last = words.size() - 1;
            boolean isHost = word.startsWith("[") && last >= 0 && words.get(last).endsWith("://");
            if (isHost || (afterHost && word.startsWith(":"))) {
                words.set(last, words.get(last) + word);
            } else {
                words.add(word);
            }
            afterHost = isHost;
        }
        return words;
    }

    /** Makes a completion safe to run, whoever chose its characters. */
    static String escape(String word) {
        return word.replaceAll("[^\\w/:.=~\\[\\]-]", "\\\\$0");
    }

    /** A word as it was typed, without its quoting. */
    static String unescape(String typed) {
        return typed.replaceAll("\\\\(.?)|['\"]", "$1");
    }
}
