package org.waypost.lab.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.waypost.config.InfoText.printable;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.waypost.lab.run.Result;

/** The report: one file, with no script and nothing to fetch. */
final class Html {
    private static final int COLOURS = 8;
    private static final int DASHES = 3;

    private record Plot(String key, double floor, String title, String note) {}

    private static final List<Plot> PLOTS =
            List.of(
                    new Plot(
                            "routed_percent",
                            0,
                            "Convergence, %",
                            "Connected pairs whose cheapest next hops lead to the target"),
                    new Plot(
                            "routable_percent",
                            0,
                            "Within reach of a strategy, %",
                            "Connected pairs for which any choice of next hops leads to the target"),
                    new Plot(
                            "lsdb_changes",
                            0,
                            "LSDB changes per second",
                            "New LSAs received, by all routers"),
                    new Plot(
                            "loss_percent",
                            0,
                            "Loss, %",
                            "Unanswered Interests that had a path, by the second they were sent"),
                    new Plot("rtt_median_ms", 0, "Delay, ms", "Median round trip"),
                    new Plot(
                            "stretch_mean",
                            1,
                            "Stretch",
                            "Mean round trip of pings, over the least that the links allow"),
                    new Plot(
                            "stretch_p95",
                            1,
                            "Stretch, 95th percentile",
                            "The same, for the slowest twentieth"),
                    new Plot(
                            "control_packets",
                            0,
                            "Control traffic, packets per second",
                            "All that is sent on links, apart from the scenario's traffic"),
                    new Plot(
                            "control_bytes",
                            0,
                            "Control traffic, bytes per second",
                            "The same, in bytes"),
                    new Plot(
                            "cache_hits",
                            0,
                            "Cache hits per second",
                            "In all routers, control traffic included"),
                    new Plot(
                            "spared_percent",
                            0,
                            "Requests that spared the producer, %",
                            "Answered from a cache, or joined to a pending Interest"));

    private Html() {}

    static void write(String title, List<Result> results, Writer out) throws IOException {
        out.write(
                "<!DOCTYPE html>\n<html lang='en'><head><meta charset='utf-8'><meta name='viewport' content='width=device-width'>");
        out.write(
                "<meta http-equiv='Content-Security-Policy' content=\"default-src 'none'; style-src 'unsafe-inline'\">");
        out.write(
                "<title>"
                        + escape(title)
                        + " - Waypost lab</title><style>\n"
                        + style()
                        + "</style></head><body>\n");
        out.write("<h1>" + escape(title) + "</h1>\n");
        write("Summary", Tables.summary(results), out);
        for (Result result : results) {
            if (!result.unreached().isEmpty()) {
                out.write(
                        "<p>Among those not reached in "
                                + escape(
                                        result.plan().name()
                                                + ": "
                                                + String.join(", ", result.unreached()))
                                + "</p>\n");
            }
        }
        Map<String, List<Result>> groups =
                results.stream()
                        .collect(
                                Collectors.groupingBy(
                                        result -> result.plan().topologyName(),
                                        LinkedHashMap::new,
                                        Collectors.toList()));
        // Runs that differ only in their topology are compared with each other.
        for (List<Result> group :
                groups.size() == results.size() ? List.of(results) : List.copyOf(groups.values())) {
            writePlots(group, out);
        }
        write("Settings", Tables.settings(results), out);
        out.write("</body></html>\n");
    }

    private static void writePlots(List<Result> group, Writer out) throws IOException {
        String topologies =
                group.stream()
                        .map(result -> result.plan().topologyName())
                        .distinct()
                        .collect(Collectors.joining(", "));
        out.write(
                "<section><h2>"
                        + escape(topologies)
                        + "</h2><p class='note'>Time is in seconds, and upright lines are events. Untick a run to hide it.</p>\n<div class='legend'>");
        for (int run = 0; run < group.size(); run++) {
            out.write(
                    "<label><input type='checkbox' checked class='t"
                            + run
                            + "'><svg viewBox='0 0 28 8'><path class='line "
                            + styleOf(run)
                            + "' d='M0 4H28'/></svg>"
                            + escape(group.get(run).plan().name())
                            + "</label>");
        }
        out.write("</div>\n<div class='plots'>\n");
        for (Plot plot : PLOTS) {
            Chart chart = new Chart(group, plot.key(), plot.floor());
            if (!chart.isEmpty()) {
                out.write(
                        "<figure><figcaption><b>"
                                + escape(plot.title())
                                + "</b><span class='note'>"
                                + escape(plot.note())
                                + "</span></figcaption>"
                                + chart.toSvg(plot.title())
                                + "</figure>\n");
            }
        }
        out.write("</div><style>");
        for (int run = 0; run < group.size(); run++) {
            out.write(
                    "section:has(.t" + run + ":not(:checked)) figure .r" + run + "{display:none}");
        }
        out.write("</style>\n");
        write("", Tables.phases(group), out);
        out.write("</section>\n");
    }

    private static void write(String heading, Tables.Table table, Writer out) throws IOException {
        out.write(
                (heading.isEmpty() ? "" : "<h2>" + heading + "</h2>")
                        + "<div class='table'><table>\n");
        writeRow("th", table.titles(), table.textColumns(), out);
        for (List<String> row : table.rows()) {
            writeRow("td", row, table.textColumns(), out);
        }
        out.write("</table></div>\n");
    }

    private static void writeRow(String tag, List<String> cells, int textColumns, Writer out)
            throws IOException {
        out.write("<tr>");
        for (int i = 0; i < cells.size(); i++) {
            out.write(
                    "<"
                            + tag
                            + (i < textColumns ? ">" : " class='number'>")
                            + escape(cells.get(i))
                            + "</"
                            + tag
                            + ">");
        }
        out.write("</tr>\n");
    }

    private static String style() throws IOException {
        try (InputStream in = requireNonNull(Html.class.getResourceAsStream("report.css"))) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    /** The classes for a run's identity, colour and dashes. */
    static String styleOf(int run) {
        return "r" + run + " c" + run % COLOURS + " d" + run % DASHES;
    }

    static String escape(String text) {
        return printable(text)
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;");
    }
}
