package org.waypost.lab.run;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.waypost.api.Cancellable;
import org.waypost.api.EventLoop;
import org.waypost.api.face.FaceTable;
import org.waypost.api.rib.Origins;
import org.waypost.api.rib.Rib;
import org.waypost.api.table.ContentStore;
import org.waypost.lab.net.Meter;
import org.waypost.lab.net.Router;
import org.waypost.packet.Data;
import org.waypost.packet.Name;

/** Watches the routers through the services that any plugin has. For the control loop. */
final class Probes {
    private final Recorder recorder;
    private final EventLoop control;
    private final Map<Integer, Watch> watches = new TreeMap<>();
    private final Map<Meter.Kind, long[]> metered = new EnumMap<>(Meter.Kind.class);

    /** Which routers have had each LSA, by its name up to the sequence number. */
    private final Map<Name, BitSet> holders = new HashMap<>();

    private long lastFaceEvent;

    private static final class Watch {
        final ContentStore cache;
        final List<Cancellable> subscriptions;
        long hits;

        Watch(ContentStore cache, List<Cancellable> subscriptions) {
            this.cache = cache;
            this.subscriptions = subscriptions;
        }
    }

    Probes(Recorder recorder, EventLoop control) {
        this.recorder = recorder;
        this.control = control;
    }

    void watch(Router router) {
        int index = router.node().index();
        Cancellable routes =
                router.service(Rib.class)
                        .onChange(
                                event -> {
                                    if (event.route().origin() != Origins.APP) {
                                        recorder.routeChanged();
                                    }
                                });
        Cancellable faces =
                router.service(FaceTable.class).onEvent(event -> lastFaceEvent = recorder.now());
        Cancellable lsas =
                router.service(FaceTable.class)
                        .tap(
                                (face, incoming, packet) -> {
                                    if (!incoming
                                            && packet instanceof Data
                                            && face.isLocal()
                                            && Meter.LSA_PREFIX.isPrefixOf(packet.name())) {
                                        control.execute(() -> received(index, packet.name()));
                                    }
                                });
        watches.put(
                index, new Watch(router.service(ContentStore.class), List.of(routes, faces, lsas)));
    }

    /** When a route or a face last changed. */
    long lastChange() {
        return Math.max(lastFaceEvent, recorder.lastRouteChange());
    }

    void forget(Router router) {
        int index = router.node().index();
        requireNonNull(watches.remove(index)).subscriptions.forEach(Cancellable::cancel);
        holders.values().forEach(routers -> routers.clear(index));
    }

    private void received(int router, Name segment) {
        BitSet routers =
                holders.computeIfAbsent(segment.prefix(-2).compact(), absent -> new BitSet());
        if (!routers.get(router)) {
            routers.set(router);
            recorder.newLsa();
        }
    }

    /** Books the counters' growth to a moment that has just passed. */
    void readCounters(long time, Meter meter) {
        for (Meter.Kind kind : Meter.Kind.values()) {
            long[] now = {meter.frames(kind), meter.bytes(kind)};
            long[] before = Objects.requireNonNullElse(metered.put(kind, now), new long[2]);
            recorder.book(
                    time, tally -> tally.addFrames(kind, now[0] - before[0], now[1] - before[1]));
        }
        for (Watch watch : watches.values()) {
            watch.cache
                    .status()
                    .thenAcceptAsync(
                            status -> {
                                long growth = status.hits() - watch.hits;
                                watch.hits = status.hits();
                                recorder.book(time, tally -> tally.cacheHits += growth);
                            },
                            control);
        }
    }
}
