package org.waypost.console.inspect;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.waypost.api.console.Fields;
import org.waypost.api.console.Report;
import org.waypost.api.face.DropReason;
import org.waypost.api.face.Face;
import org.waypost.api.face.FaceCounters;
import org.waypost.api.table.ForwarderStatus;
import org.waypost.console.shell.Text;

/** The counters at one moment. */
record Reading(long nanoTime, ForwarderStatus status, Map<Face, FaceCounters> faces) {
    private static final FaceCounters NOTHING = new FaceCounters(0, 0, 0, 0, 0, 0, 0, 0, Map.of());

    /** A narrow screen cuts off the last. */
    private static final List<String> FACE_COLUMNS =
            List.of(
                    "id",
                    "inInterests",
                    "inData",
                    "outInterests",
                    "outData",
                    "drops",
                    "remote",
                    "inBytes",
                    "outBytes");

    private record Change(Face face, FaceCounters before, FaceCounters after) {
        long activity() {
            return activityOf(after) - activityOf(before);
        }
    }

    static Reading of(long nanoTime, ForwarderStatus status, List<Face> faces) {
        Map<Face, FaceCounters> counters = new LinkedHashMap<>();
        faces.forEach(face -> counters.put(face, face.counters()));
        return new Reading(nanoTime, status, counters);
    }

    /** Rates per second. */
    Report since(Reading last, long mostFaces) {
        double seconds = (nanoTime - last.nanoTime) / 1e9;
        List<Change> busiest =
                faces.entrySet().stream()
                        .map(
                                each ->
                                        new Change(
                                                each.getKey(),
                                                last.faces.getOrDefault(each.getKey(), NOTHING),
                                                each.getValue()))
                        .filter(
                                change ->
                                        change.face().id() >= Face.FIRST_ORDINARY_ID
                                                || change.activity() > 0)
                        .sorted(Comparator.comparingLong(Change::activity).reversed())
                        .limit(mostFaces)
                        .toList();
        FaceCounters before = last.status.traffic();
        FaceCounters after = status.traffic();
        List<Fields> drops =
                Stream.of(DropReason.values())
                        .filter(reason -> dropped(after, reason) > 0)
                        .map(
                                reason ->
                                        new Fields()
                                                .add("reason", Text.word(reason))
                                                .add(
                                                        "rate",
                                                        rate(
                                                                dropped(after, reason)
                                                                        - dropped(before, reason),
                                                                seconds))
                                                .add("total", dropped(after, reason)))
                        .toList();
        String headline =
                String.format(
                        Locale.ROOT,
                        "In: %.0f Interests/s, %.0f Data/s; %d faces, %d pending, %d cached",
                        (after.inInterests() - before.inInterests()) / seconds,
                        (after.inData() - before.inData()) / seconds,
                        faces.size(),
                        status.pitEntries(),
                        status.csEntries());
        Fields total =
                new Fields()
                        .add("now", status.now())
                        .add("faces", faces.size())
                        .add("pitEntries", status.pitEntries())
                        .add("csEntries", status.csEntries());
        return new Report.Sections(
                List.of(
                        Map.entry(
                                "router",
                                new Report.Sentence(
                                        headline, withRates(total, before, after, seconds))),
                        Map.entry(
                                "drops",
                                new Report.Table<>(
                                        List.of("reason", "rate", "total"),
                                        () -> drops,
                                        row -> row)),
                        Map.entry(
                                "perSecond",
                                new Report.Table<>(
                                        FACE_COLUMNS,
                                        () -> busiest,
                                        change ->
                                                withRates(
                                                        new Fields()
                                                                .add("id", change.face().id())
                                                                .add(
                                                                        "remote",
                                                                        change.face().remoteUri()),
                                                        change.before(),
                                                        change.after(),
                                                        seconds)))));
    }

    private static Fields withRates(
            Fields fields, FaceCounters before, FaceCounters after, double seconds) {
        BiConsumer<String, ToLongFunction<FaceCounters>> add =
                (key, counter) ->
                        fields.add(
                                key,
                                rate(
                                        counter.applyAsLong(after) - counter.applyAsLong(before),
                                        seconds));
        add.accept("inInterests", FaceCounters::inInterests);
        add.accept("inData", FaceCounters::inData);
        add.accept("inNacks", FaceCounters::inNacks);
        add.accept("inBytes", FaceCounters::inBytes);
        add.accept("outInterests", FaceCounters::outInterests);
        add.accept("outData", FaceCounters::outData);
        add.accept("outNacks", FaceCounters::outNacks);
        add.accept("outBytes", FaceCounters::outBytes);
        add.accept("drops", Reading::allDrops);
        return fields;
    }

    /** Whole numbers, except where a fraction tells something. */
    private static double rate(long count, double seconds) {
        double rate = Math.max(0, count) / seconds;
        return rate < 10 ? Math.rint(rate * 100) / 100 : Math.rint(rate);
    }

    private static long dropped(FaceCounters counters, DropReason reason) {
        return counters.drops().getOrDefault(reason, 0L);
    }

    private static long allDrops(FaceCounters counters) {
        return counters.drops().values().stream().mapToLong(Long::longValue).sum();
    }

    private static long activityOf(FaceCounters counters) {
        return counters.inInterests()
                + counters.inData()
                + counters.inNacks()
                + counters.outInterests()
                + counters.outData()
                + counters.outNacks()
                + allDrops(counters);
    }
}
