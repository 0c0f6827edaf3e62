package org.waypost.lab.run;

import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.waypost.lab.net.Meter;

/** What happened in a second, a phase or a whole run. */
final class Tally {
    private static final List<Meter.Kind> CONTROL =
            Stream.of(Meter.Kind.values()).filter(kind -> kind != Meter.Kind.TRAFFIC).toList();

    private final Map<Meter.Kind, Long> frames = new EnumMap<>(Meter.Kind.class);
    private final Distribution roundTrips = new Distribution();
    private final Distribution stretches = new Distribution();
    private long controlBytes;
    private long answered;
    private long lost;
    private long unreachable;
    long routeChanges;
    long newLsas;
    long contentAnswered;
    long contentProduced;
    long cacheHits;

    void addFrames(Meter.Kind kind, long count, long bytes) {
        frames.merge(kind, count, Long::sum);
        controlBytes += kind == Meter.Kind.TRAFFIC ? 0 : bytes;
    }

    /** {@code stretch} is NaN where it has no meaning. */
    void addAnswer(double millis, double stretch) {
        answered++;
        roundTrips.add(millis);
        if (Double.isFinite(stretch)) {
            stretches.add(stretch);
        }
    }

    void addFailure(boolean hadPath) {
        if (hadPath) {
            lost++;
        } else {
            unreachable++;
        }
    }

    Row writeTo(Row row) {
        row.put("sent", answered + lost + unreachable)
                .put("answered", answered)
                .put("lost", lost)
                .put("unreachable", unreachable)
                .put("loss_percent", 100.0 * lost / (answered + lost))
                .put("rtt_median_ms", roundTrips.percentile(50))
                .put("rtt_p95_ms", roundTrips.percentile(95))
                .put("stretch_mean", stretches.mean())
                .put("stretch_median", stretches.percentile(50))
                .put("stretch_p95", stretches.percentile(95))
                .put("cache_hits", cacheHits)
                .put(
                        "spared_percent",
                        contentAnswered == 0
                                ? Double.NaN
                                : 100.0 * (contentAnswered - contentProduced) / contentAnswered)
                .put("route_changes", routeChanges)
                .put("lsdb_changes", newLsas)
                .put(
                        "control_packets",
                        CONTROL.stream().mapToLong(kind -> frames.getOrDefault(kind, 0L)).sum())
                .put("control_bytes", controlBytes);
        for (Meter.Kind kind : Meter.Kind.values()) {
            row.put(
                    kind.name().toLowerCase(Locale.ROOT) + "_packets",
                    frames.getOrDefault(kind, 0L));
        }
        return row;
    }
}
