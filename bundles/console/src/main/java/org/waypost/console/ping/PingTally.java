package org.waypost.console.ping;

import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.Optional;
import org.waypost.api.console.Fields;
import org.waypost.api.console.Report;
import org.waypost.packet.Name;

/** What became of the probes of one run. */
final class PingTally {
    private final DoubleSummaryStatistics roundTrips = new DoubleSummaryStatistics();
    private double sumOfSquares;
    private long sent;
    private long nacked;
    private long timedOut;

    void countSent() {
        sent++;
    }

    void countData(double millis) {
        roundTrips.accept(millis);
        sumOfSquares += millis * millis;
    }

    void countNack() {
        nacked++;
    }

    void countTimeout() {
        timedOut++;
    }

    long sent() {
        return sent;
    }

    long received() {
        return roundTrips.getCount();
    }

    long nacked() {
        return nacked;
    }

    long pending() {
        return sent - received() - nacked - timedOut;
    }

    /** A probe that is still on its way counts neither as answered nor as lost. */
    Report summary(Name prefix) {
        long lost = nacked + timedOut;
        double loss = lost == 0 ? 0 : 100.0 * lost / (lost + received());
        String text =
                String.format(
                        Locale.ROOT,
                        "%s: %d sent, %d received, %d nacked, %d timed out%s, %.1f%% loss",
                        prefix,
                        sent,
                        received(),
                        nacked,
                        timedOut,
                        pending() == 0 ? "" : ", " + pending() + " pending",
                        loss);
        Optional<Fields> times = Optional.empty();
        if (received() > 0) {
            double mean = roundTrips.getAverage();
            double deviation = Math.sqrt(Math.max(0, sumOfSquares / received() - mean * mean));
            text +=
                    String.format(
                            Locale.ROOT,
                            "; rtt min/avg/max/mdev %.3f/%.3f/%.3f/%.3f ms",
                            roundTrips.getMin(),
                            mean,
                            roundTrips.getMax(),
                            deviation);
            times =
                    Optional.of(
                            new Fields()
                                    .add("min", roundTrips.getMin())
                                    .add("avg", mean)
                                    .add("max", roundTrips.getMax())
                                    .add("mdev", deviation));
        }
        return new Report.Sentence(
                text,
                new Fields()
                        .add("type", "summary")
                        .add("prefix", prefix)
                        .add("sent", sent)
                        .add("received", received())
                        .add("nacked", nacked)
                        .add("timedOut", timedOut)
                        .add("pending", pending())
                        .add("lossPercent", loss)
                        .add("rttMs", times));
    }
}
