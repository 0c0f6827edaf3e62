package org.waypost.plugins.bundle;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;

/** Starts, stops and replaces bundles, and gives up waiting for one whose code hangs. */
public final class LifeCycle implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private interface Step {
        void run() throws BundleException, IOException;
    }

    private final ExecutorService threads;
    private final Runnable onLateEnd;
    private final Set<Long> stuck = ConcurrentHashMap.newKeySet();

    /** {@code onLateEnd} hears of a step that has ended after all. */
    public LifeCycle(ThreadFactory factory, Runnable onLateEnd) {
        this.threads = Executors.newCachedThreadPool(factory);
        this.onLateEnd = onLateEnd;
    }

    /** Not for good: the framework would start it at the next boot, and wait for it without end. */
    public void start(Bundle bundle) throws BundleException {
        run(bundle, "start", () -> bundle.start(Bundle.START_TRANSIENT));
    }

    public void startForGood(Bundle bundle) throws BundleException {
        run(bundle, "start", bundle::start);
    }

    public void stop(Bundle bundle) throws BundleException {
        run(bundle, "stop", () -> bundle.stop(Bundle.STOP_TRANSIENT));
    }

    public void update(Bundle bundle, Path jar) throws BundleException {
        run(bundle, "update", () -> bundle.update(Files.newInputStream(jar)));
    }

    public void uninstall(Bundle bundle) throws BundleException {
        run(bundle, "stop", bundle::uninstall);
    }

    boolean isStuck(Bundle bundle) {
        return stuck.contains(bundle.getBundleId());
    }

    @Override
    public void close() {
        threads.shutdownNow();
    }

    private void run(Bundle bundle, String verb, Step step) throws BundleException {
        if (isStuck(bundle)) {
            throw new BundleException("its code still hangs");
        }
        CompletableFuture<Thread> runner = new CompletableFuture<>();
        CompletableFuture<Boolean> done = new CompletableFuture<>();
        threads.execute(
                () -> {
                    runner.complete(Thread.currentThread());
                    try {
                        step.run();
                        done.complete(true);
                    } catch (Throwable e) {
                        done.completeExceptionally(e);
                    }
                });
        try {
            done.get(PATIENCE.toSeconds(), TimeUnit.SECONDS);
        } catch (ExecutionException e) {
            throw e.getCause() instanceof BundleException own
                    ? own
                    : new BundleException("its " + verb + " failed", e.getCause());
        } catch (TimeoutException e) {
            stuck.add(bundle.getBundleId());
            done.whenComplete(
                    (result, failure) -> {
                        stuck.remove(bundle.getBundleId());
                        onLateEnd.run();
                    });
            BundleException hang =
                    new BundleException(
                            "its " + verb + " has not ended within " + PATIENCE.toSeconds() + " s");
            hang.setStackTrace(runner.join().getStackTrace());
            throw hang;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new BundleException("the router is stopping", e);
        }
    }
}
