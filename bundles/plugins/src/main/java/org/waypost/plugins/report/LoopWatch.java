package org.waypost.plugins.report;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.EventLoop;

/**
 * Finds out whether one loop is held up, by whom and where. It gives the loop a task and sees
 * whether that has run, so packets pay nothing. For one thread, which is not the loop's.
 */
final class LoopWatch {
    private static final Logger LOG = LoggerFactory.getLogger(LoopWatch.class);

    /** With no plugin on the stack, the cause is more often an overloaded host. */
    private static final int PATIENCE_WITH_THE_CORE = 10;

    /** What a loop was found doing. */
    record Stall(Optional<String> plugin, Throwable where) {}

    private final EventLoop loop;
    private final int patience;
    private final Function<StackTraceElement, Optional<String>> pluginOf;
    private final Consumer<Stall> onStall;
    private volatile @Nullable Thread thread;
    private volatile boolean answered = true;
    private int missed;
    private boolean reported;
    private Optional<String> suspect = Optional.empty();

    /** A stall is reported once, when it has lasted for {@code patience} checks. */
    LoopWatch(
            EventLoop loop,
            int patience,
            Function<StackTraceElement, Optional<String>> pluginOf,
            Consumer<Stall> onStall) {
        this.loop = loop;
        this.patience = patience;
        this.pluginOf = pluginOf;
        this.onStall = onStall;
    }

    void check() {
        Thread watched = thread;
        if (answered) {
            if (reported && watched != null) {
                LOG.warn("The thread {} runs again", watched.getName());
            }
            missed = 0;
            reported = false;
            suspect = Optional.empty();
            answered = false;
            loop.execute(this::answer);
        } else if (watched != null && !reported) {
            examine(watched);
        }
    }

    private void answer() {
        thread = Thread.currentThread();
        answered = true;
    }

    private void examine(Thread watched) {
        StackTraceElement[] stack = watched.getStackTrace();
        Optional<String> plugin =
                Stream.of(stack).map(pluginOf).flatMap(Optional::stream).findFirst();
        // One look can catch any plugin at its ordinary work.
        boolean caughtTwice = plugin.isPresent() && plugin.equals(suspect);
        suspect = plugin;
        missed++;
        if (!answered && missed >= (caughtTwice ? patience : patience * PATIENCE_WITH_THE_CORE)) {
            reported = true;
            Throwable where = new Throwable(watched.getName() + " is " + watched.getState());
            where.setStackTrace(stack);
            onStall.accept(new Stall(caughtTwice ? plugin : Optional.empty(), where));
        }
    }
}
