package org.waypost.lab.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.waypost.lab.input.Values;
import org.waypost.lab.run.Result;
import org.waypost.lab.run.Row;

/** One measure over time as SVG, with a line for each run. */
final class Chart {
    private static final int WIDTH = 560;
    private static final int HEIGHT = 250;
    private static final int LEFT = 52;
    private static final int RIGHT = WIDTH - 14;
    private static final int TOP = 16;
    private static final int BOTTOM = HEIGHT - 26;
    private static final int MOST_POINTS = 1200;

    private final List<Result> results;
    private final List<double[]> lines = new ArrayList<>();
    private final int seconds;
    private final int secondsPerPoint;
    private final double least;
    private final double step;
    private final double most;
    private final StringBuilder svg = new StringBuilder();

    /** The axis starts at {@code floor}, or lower if a value does. */
    Chart(List<Result> results, String key, double floor) {
        this.results = results;
        seconds =
                Math.max(
                        1,
                        results.stream()
                                .mapToInt(result -> result.series().size())
                                .max()
                                .orElse(1));
        secondsPerPoint = (seconds + MOST_POINTS - 1) / MOST_POINTS;
        results.forEach(result -> lines.add(means(result.series(), key)));
        double lowest = Math.min(floor, values().min().orElse(floor));
        double highest = values().max().orElse(floor);
        step = tickStep(Math.max(highest - lowest, highest > lowest ? 0.01 : 1));
        least = Math.floor(lowest / step + 1e-9) * step;
        most = Math.max(Math.ceil(highest / step - 1e-9) * step, least + step);
    }

    private double[] means(List<Row> series, String key) {
        return IntStream.iterate(0, from -> from < series.size(), from -> from + secondsPerPoint)
                .mapToDouble(
                        from ->
                                series
                                        .subList(
                                                from,
                                                Math.min(series.size(), from + secondsPerPoint))
                                        .stream()
                                        .mapToDouble(row -> row.number(key))
                                        .filter(Double::isFinite)
                                        .average()
                                        .orElse(Double.NaN))
                .toArray();
    }

    private DoubleStream values() {
        return lines.stream().flatMapToDouble(Arrays::stream).filter(Double::isFinite);
    }

    boolean isEmpty() {
        return values().findAny().isEmpty();
    }

    /** 1, 2 or 5 times a power of ten, for about five ticks. */
    private static double tickStep(double range) {
        double power = StrictMath.pow(10, Math.floor(StrictMath.log10(range / 6)));
        return power
                * DoubleStream.of(1, 2, 5)
                        .filter(factor -> range / (factor * power) <= 6)
                        .findFirst()
                        .orElse(10);
    }

    String toSvg(String title) {
        svg.append(
                "<svg viewBox='0 0 "
                        + WIDTH
                        + " "
                        + HEIGHT
                        + "' role='img' aria-label='"
                        + Html.escape(title)
                        + "'>");
        for (long tick = 0; tick <= Math.round((most - least) / step); tick++) {
            double value = least + tick * step;
            svg.append("<path class='grid' d='M" + LEFT + " " + y(value) + "H" + RIGHT + "'/>");
            svg.append(
                    "<text x='"
                            + (LEFT - 6)
                            + "' y='"
                            + y(value)
                            + "' dy='4' text-anchor='end'>"
                            + label(value)
                            + "</text>");
        }
        long timeStep = Math.max(1, Math.round(tickStep(seconds)));
        for (long time = 0; time <= seconds; time += timeStep) {
            svg.append(
                    "<text x='"
                            + x((double) time)
                            + "' y='"
                            + (BOTTOM + 17)
                            + "' text-anchor='middle'>"
                            + time
                            + "</text>");
        }
        for (Row phase : results.get(0).phases().stream().skip(1).toList()) {
            svg.append(
                    "<path class='event' d='M"
                            + x(phase.number("time_s"))
                            + " "
                            + (TOP - 8)
                            + "V"
                            + BOTTOM
                            + "'><title>"
                            + Html.escape(phase.text("event"))
                            + "</title></path>");
        }
        for (int run = 0; run < lines.size(); run++) {
            svg.append(
                    "<path class='line "
                            + Html.styleOf(run)
                            + "' d='"
                            + path(lines.get(run))
                            + "'><title>"
                            + Html.escape(results.get(run).plan().name())
                            + "</title></path>");
        }
        return svg.append("</svg>").toString();
    }

    /** Each value is a step over its seconds. An absent one leaves a gap. */
    private String path(double[] values) {
        StringBuilder path = new StringBuilder();
        for (int i = 0; i < values.length; i++) {
            if (Double.isNaN(values[i])) {
                continue;
            }
            if (i == 0 || Double.isNaN(values[i - 1])) {
                path.append("M" + x((double) i * secondsPerPoint) + " " + y(values[i]));
            } else if (values[i] != values[i - 1]) {
                path.append("V" + y(values[i]));
            }
            if (i + 1 == values.length || values[i + 1] != values[i]) {
                path.append("H" + x(Math.min(seconds, (i + 1.0) * secondsPerPoint)));
            }
        }
        return path.toString();
    }

    private double x(double time) {
        return Math.round(10 * (LEFT + (RIGHT - LEFT) * time / seconds)) / 10.0;
    }

    private double y(double value) {
        return Math.round(10 * (BOTTOM - (BOTTOM - TOP) * (value - least) / (most - least))) / 10.0;
    }

    private String label(double value) {
        if (step >= 1e6 && value != 0) {
            return Math.round(value / 1e6) + "M";
        }
        return step >= 1e3 && value != 0
                ? Math.round(value / 1e3) + "k"
                : Values.plain(Math.round(value * 1e4) / 1e4);
    }
}
