package org.waypost.console.shell;

import java.util.List;
import java.util.stream.Collectors;

/** A terminal's size. One that does not tell it has the usual size. */
public record Screen(int rows, int columns) {
    private static final String CLEAR = "\033[H\033[2J";

    public Screen {
        rows = rows > 2 ? rows : 24;
        columns = columns > 1 ? columns : 80;
    }

    /** Clears the screen, and shows what fits of a text without wrapping or scrolling. */
    String redraw(String text) {
        List<String> lines = text.lines().toList();
        // The last row is the cursor's.
        int shown = lines.size() < rows ? lines.size() : rows - 2;
        return CLEAR
                + lines.stream()
                        .limit(shown)
                        .map(line -> fit(line) + "\n")
                        .collect(Collectors.joining())
                + (shown < lines.size()
                        ? fit("(" + (lines.size() - shown) + " more lines)") + "\n"
                        : "");
    }

    private String fit(String line) {
        return line.length() <= columns ? line : line.substring(0, columns - 1) + ">";
    }
}
