package org.waypost.boot.heap;

import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.table.ForwarderMonitor;
import org.waypost.api.table.ForwarderStatus;

/** Keeps room in the heap for the tables to grow, and returns memory when they have emptied. */
@Component(
        service = {},
        immediate = true)
public final class HeapKeeper {
    /** The launcher sets it. In another container the heap is not ours to manage. */
    private static final String ENABLED_PROPERTY = "waypost.heap.keeper";

    private static final Logger LOG = LoggerFactory.getLogger(HeapKeeper.class);
    private static final long BYTES_PER_ROUTE = 1024;
    private static final Duration PERIOD = Duration.ofSeconds(5);

    private final ForwarderMonitor monitor;

    private final ScheduledExecutorService timer =
            Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "waypost-heap"));

    @Activate
    public HeapKeeper(@Reference ForwarderMonitor monitor) {
        this.monitor = monitor;
        if (Boolean.getBoolean(ENABLED_PROPERTY)) {
            timer.execute(() -> SerialHeap.ofThisProcess().ifPresent(this::keep));
        }
    }

    @Deactivate
    void close() {
        timer.shutdownNow();
    }

    private void keep(SerialHeap heap) {
        heap.makeRoom();
        GarbageGauge gauge = new GarbageGauge(heap.least(), Runtime.getRuntime().maxMemory());
        timer.scheduleWithFixedDelay(
                () ->
                        monitor.status()
                                .thenAcceptBothAsync(
                                        monitor.pitBytes(),
                                        (status, pitBytes) -> review(heap, gauge, status, pitBytes),
                                        timer),
                PERIOD.toMillis(),
                PERIOD.toMillis(),
                TimeUnit.MILLISECONDS);
    }

    private void review(
            SerialHeap heap, GarbageGauge gauge, ForwarderStatus status, long pitBytes) {
        GarbageGauge.Reading now =
                new GarbageGauge.Reading(
                        heap.used(),
                        heap.touched(),
                        heap.liveAtLastCollection(),
                        pitBytes,
                        BYTES_PER_ROUTE * status.fibEntries(),
                        status.traffic().inInterests() + status.traffic().inData());
        if (gauge.isWorthCollecting(now)) {
            heap.shrink();
            LOG.debug(
                    "Collected the heap from {} MiB to {}", now.touched() >> 20, heap.used() >> 20);
            // Two short pauses apart, so that no neighbour takes them for a failure.
            timer.schedule(heap::makeRoom, 1, TimeUnit.SECONDS);
        }
    }
}
