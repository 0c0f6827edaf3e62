package org.waypost.logging;

import java.time.Duration;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongSupplier;

/** Lets so many lines through in a period, and says how many it has dropped or failed to write. */
final class LineGate<T> {
    /**
     * Where the lines go.
     *
     * @param write throws if the line was not written
     * @param notice makes a line of the gate's own
     * @param alarm hears the first failure after each success
     */
    record Outlet<T>(
            Consumer<T> write, Function<String, T> notice, Consumer<RuntimeException> alarm) {}

    private final Outlet<T> outlet;
    private final int lines;
    private final Duration period;
    private final LongSupplier nanoTime;
    private final BiConsumer<Duration, Runnable> timer;
    private long periodStart;
    private int passed;
    private long dropped;
    private long unwritten;

    LineGate(
            Outlet<T> outlet,
            int lines,
            Duration period,
            LongSupplier nanoTime,
            BiConsumer<Duration, Runnable> timer) {
        this.outlet = outlet;
        this.lines = lines;
        this.period = period;
        this.nanoTime = nanoTime;
        this.timer = timer;
    }

    synchronized void offer(T line) {
        long now = nanoTime.getAsLong();
        if (passed == 0 || now - periodStart >= period.toNanos()) {
            reportDropped();
            periodStart = now;
            passed = 0;
        }
        if (passed < lines) {
            passed++;
            write(line, 1);
        } else if (dropped++ == 0) {
            timer.accept(period.minusNanos(now - periodStart), this::reportDropped);
        }
    }

    synchronized void reportDropped() {
        long count = dropped;
        dropped = 0;
        if (count > 0) {
            write(
                    outlet.notice()
                            .apply(
                                    "%d log lines were dropped, as more than %d came in %d s"
                                            .formatted(count, lines, period.toSeconds())),
                    count);
        }
    }

    private void write(T line, long standsFor) {
        try {
            if (unwritten > 0) {
                outlet.write()
                        .accept(
                                outlet.notice()
                                        .apply(
                                                unwritten
                                                        + " log lines were lost while the log could not be written"));
                unwritten = 0;
            }
            outlet.write().accept(line);
        } catch (RuntimeException e) {
            boolean first = unwritten == 0;
            unwritten += standsFor;
            if (first) {
                outlet.alarm().accept(e);
            }
        }
    }
}
