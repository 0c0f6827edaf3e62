package org.waypost.plugins.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.waypost.api.Cancellable;
import org.waypost.api.EventLoop;

class LoopWatchTest {
    /** Runs its tasks only when the test says so, and on the test's thread. */
    private static final class HandLoop implements EventLoop {
        final Queue<Runnable> tasks = new ArrayDeque<>();

        @Override
        public void execute(Runnable task) {
            tasks.add(task);
        }

        @Override
        public long nanoTime() {
            return 0;
        }

        @Override
        public long currentTimeMillis() {
            return 0;
        }

        @Override
        public Cancellable schedule(Duration delay, Runnable task) {
            throw new UnsupportedOperationException();
        }

        @Override
        public boolean inLoop() {
            return false;
        }
    }

    private final HandLoop loop = new HandLoop();
    private final List<LoopWatch.Stall> stalls = new ArrayList<>();
    private Optional<String> onTheStack = Optional.empty();
    private final LoopWatch watch = new LoopWatch(loop, 2, frame -> onTheStack, stalls::add);

    @BeforeEach
    void theLoopAnswersOnceAndIsAskedAgain() {
        watch.check();
        loop.tasks.remove().run();
        watch.check();
    }

    @Test
    void aPluginThatStaysOnTheStackIsReportedOnceForEachStall() {
        onTheStack = Optional.of("slow");
        IntStream.range(0, 50).forEach(i -> watch.check());
        assertThat(stalls).extracting(LoopWatch.Stall::plugin).containsExactly(onTheStack);
        assertThat(loop.tasks).hasSize(1);

        loop.tasks.remove().run();
        IntStream.range(0, 3).forEach(i -> watch.check());
        assertThat(stalls).hasSize(2);
    }

    @Test
    void aPluginThatIsOnlyCaughtAtWorkIsNotBlamed() {
        for (int i = 0; i < 50; i++) {
            onTheStack = i % 2 == 0 ? Optional.of("busy") : Optional.empty();
            watch.check();
        }
        assertThat(stalls).extracting(LoopWatch.Stall::plugin).containsExactly(Optional.empty());
    }
}
