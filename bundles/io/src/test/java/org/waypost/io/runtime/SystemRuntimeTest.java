package org.waypost.io.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.waypost.api.Cancellable;
import org.waypost.api.EventLoop;
import org.waypost.testkit.LiveRouter;

@Timeout(60)
class SystemRuntimeTest {
    private final SystemRuntime runtime = new SystemRuntime();
    private final EventLoop loop = runtime.forwarding();

    @AfterEach
    void stop() {
        runtime.close();
    }

    @Test
    void forwardingTimeStandsStillInATaskAndHasMovedForATimer() {
        long start = loop.call(loop::nanoTime).join();
        CompletableFuture<Long> fired = new CompletableFuture<>();
        loop.schedule(Duration.ofMillis(5), () -> fired.complete(loop.nanoTime()));

        assertThat(fired.join() - start).isGreaterThanOrEqualTo(5_000_000);
        assertThat(loop.call(() -> loop.nanoTime() - timeAfterSomeWork()).join()).isZero();
    }

    @Test
    void aLoopSurvivesAFailingTask() {
        loop.execute(
                () -> {
                    throw new NoClassDefFoundError("on purpose");
                });

        assertThat(loop.call(loop::inLoop).join()).isTrue();
    }

    @Test
    void aCancelledTimerLetsGoOfItsTask() {
        Runnable task = new AtomicInteger()::incrementAndGet;
        WeakReference<Runnable> reference = new WeakReference<>(task);
        Cancellable timer = loop.schedule(Duration.ofSeconds(Long.MAX_VALUE), task);
        task = null;

        timer.cancel();

        LiveRouter.awaitCollected(reference);
    }

    @Test
    void aCallToAStoppedLoopFailsInsteadOfHanging() {
        runtime.close();

        assertThat(loop.call(() -> 1)).isCompletedExceptionally();
    }

    private long timeAfterSomeWork() {
        runtime.newRandom().nextBytes(new byte[10_000]);
        return loop.nanoTime();
    }
}
