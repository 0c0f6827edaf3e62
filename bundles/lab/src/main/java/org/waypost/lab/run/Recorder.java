package org.waypost.lab.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.waypost.lab.scenario.Flow;

/** Books what happens to its second, its phase and the whole run. For the control loop. */
final class Recorder {
    static final long SECOND = 1_000_000_000L;

    /** A second's row is written once none of its Interests can be pending. */
    private static final int OPEN_SECONDS = (int) Flow.LONGEST_TIMEOUT.toSeconds() + 2;

    private static final class Phase {
        final long start;
        final Tally tally = new Tally();
        String label;
        double lastRouteChange = Double.NaN;
        double lastNewLsa = Double.NaN;
        double lastLoss = Double.NaN;
        Coverage coverage = Coverage.UNKNOWN;

        Phase(long start, String label) {
            this.start = start;
            this.label = label;
        }

        double secondsTo(long time) {
            return (double) Math.max(0, time - start) / SECOND;
        }
    }

    private final LongSupplier clock;
    private final Tally total = new Tally();
    private final List<Phase> phases = new ArrayList<>(List.of(new Phase(0, "start")));
    private final TreeMap<Long, Tally> openSeconds = new TreeMap<>();
    private final Map<Long, Coverage> coverageBySecond = new HashMap<>();
    private final List<Row> series = new ArrayList<>();
    private long lastRouteChange;
    private long end = Long.MAX_VALUE;

    Recorder(LongSupplier clock) {
        this.clock = clock;
    }

    long now() {
        return clock.getAsLong();
    }

    /** Events at one moment share a phase. */
    void beginPhase(long time, String label) {
        if (phase().start == time) {
            phase().label += "; " + label;
        } else {
            phases.add(new Phase(time, label));
        }
    }

    /** From now on only the Interests that are under way count. */
    void end() {
        end = now();
    }

    void routeChanged() {
        if (now() < end) {
            lastRouteChange = now();
            phase().lastRouteChange = phase().secondsTo(now());
            book(now(), tally -> tally.routeChanges++);
        }
    }

    long lastRouteChange() {
        return lastRouteChange;
    }

    void newLsa() {
        if (now() < end) {
            phase().lastNewLsa = phase().secondsTo(now());
            book(now(), tally -> tally.newLsas++);
        }
    }

    void failed(long sentAt, boolean hadPath) {
        // An Interest that was under way at an event is lost to that event.
        Phase phase = phaseAt(Math.min(now(), sentAt + SECOND));
        book(sentAt, phase, tally -> tally.addFailure(hadPath));
        if (hadPath && !(phase.lastLoss > phase.secondsTo(sentAt))) {
            phase.lastLoss = phase.secondsTo(sentAt);
        }
    }

    void book(long time, Consumer<Tally> entry) {
        book(time, phaseAt(time), entry);
    }

    private void book(long time, Phase phase, Consumer<Tally> entry) {
        entry.accept(total);
        entry.accept(phase.tally);
        if (time / SECOND >= series.size()) {
            entry.accept(openSeconds.computeIfAbsent(time / SECOND, absent -> new Tally()));
        }
    }

    /** Notes the state of the routes just before {@code time}. */
    void covered(long time, Coverage coverage) {
        phase().coverage = coverage;
        coverageBySecond.put(Math.max(0, time - 1) / SECOND, coverage);
        closeSecondsBefore(time / SECOND - OPEN_SECONDS);
    }

    private void closeSecondsBefore(long limit) {
        for (long second = series.size(); second < limit; second++) {
            Tally tally = Objects.requireNonNullElseGet(openSeconds.remove(second), Tally::new);
            Coverage coverage =
                    Objects.requireNonNullElse(coverageBySecond.remove(second), Coverage.UNKNOWN);
            series.add(complete(new Row().put("time_s", second), coverage, tally));
        }
    }

    List<Row> series() {
        closeSecondsBefore((end + SECOND - 1) / SECOND);
        return series;
    }

    List<Row> phases() {
        return phases.stream().map(Recorder::rowOf).toList();
    }

    private static Row rowOf(Phase phase) {
        Row row =
                new Row()
                        .put("time_s", (double) phase.start / SECOND)
                        .put("event", phase.label)
                        .put("routes_settled_s", phase.lastRouteChange)
                        .put("lsdb_settled_s", phase.lastNewLsa)
                        .put("last_loss_s", phase.lastLoss);
        return complete(row, phase.coverage, phase.tally);
    }

    Row summary(Row row) {
        row.put("duration_s", (double) end / SECOND)
                .put("converged_s", phases.get(0).lastRouteChange);
        return complete(row, phase().coverage, total);
    }

    /** New columns go last, since readers of CSV may count them. */
    private static Row complete(Row row, Coverage coverage, Tally tally) {
        return tally.writeTo(row.put("routed_percent", coverage.routed()))
                .put("routable_percent", coverage.routable());
    }

    private Phase phase() {
        return phases.get(phases.size() - 1);
    }

    private Phase phaseAt(long time) {
        int index = phases.size() - 1;
        while (index > 0 && phases.get(index).start > time) {
            index--;
        }
        return phases.get(index);
    }
}
