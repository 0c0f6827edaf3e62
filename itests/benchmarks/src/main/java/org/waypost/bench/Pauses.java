package org.waypost.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The times for which a router's JVM has stopped all its threads to collect, from its log. */
public final class Pauses {
    private static final Pattern PAUSE = Pattern.compile("Pause .* ([0-9.]+)ms$");

    private final Path log;
    private int linesTaken;

    public Pauses(Path log) {
        this.log = log;
    }

    /** Makes a JVM write the log. */
    public String javaOption() {
        return "-Xlog:gc:file=" + log + "::filecount=0";
    }

    /** Those since the last call, in milliseconds. */
    public DoubleSummaryStatistics take() throws IOException {
        List<String> lines = Files.readAllLines(log);
        int from = linesTaken;
        linesTaken = lines.size();
        return lines.stream()
                .skip(from)
                .map(PAUSE::matcher)
                .filter(Matcher::find)
                .mapToDouble(found -> Double.parseDouble(found.group(1)))
                .summaryStatistics();
    }
}
