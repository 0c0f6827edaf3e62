package org.waypost.boot.heap;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.util.Optional;

/**
 * The old generation of HotSpot's serial collector. It changes size only in a full collection, as
 * two ratios say, and makes one whenever it has to grow.
 */
final class SerialHeap {
    private static final String LEAST_FREE = "MinHeapFreeRatio";
    private static final String MOST_FREE = "MaxHeapFreeRatio";

    /** Room for a full PIT and a large FIB, twice over. Untouched, it is not resident. */
    private static final long ROOM = 2L << 30;

    private final MemoryPoolMXBean old;
    private final HotSpotDiagnosticMXBean options =
            ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);

    private SerialHeap(MemoryPoolMXBean old) {
        this.old = old;
    }

    /** Empty with any other collector. */
    static Optional<SerialHeap> ofThisProcess() {
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getName().equals("Tenured Gen"))
                .findFirst()
                .map(SerialHeap::new);
    }

    long used() {
        return old.getUsage().getUsed();
    }

    /** About what is resident: a collection that the JVM starts gives nothing back. */
    long touched() {
        return old.getPeakUsage().getUsed();
    }

    /** It never shrinks below this. */
    long least() {
        return old.getUsage().getInit();
    }

    long liveAtLastCollection() {
        return old.getCollectionUsage().getUsed();
    }

    /** Collects, and gives what is then free back to the system. */
    void shrink() {
        collectLeavingFree(0, 0);
        old.resetPeakUsage();
    }

    /** Collects, and grows so that the next full collection is far off. */
    void makeRoom() {
        collectLeavingFree(Math.max(50, 99 - 100 * used() / ROOM), 100);
    }

    private void collectLeavingFree(long leastPercent, long mostPercent) {
        // The least must stay below the most at each step.
        options.setVMOption(LEAST_FREE, "0");
        options.setVMOption(MOST_FREE, Long.toString(mostPercent));
        options.setVMOption(LEAST_FREE, Long.toString(leastPercent));
        System.gc();
    }
}
