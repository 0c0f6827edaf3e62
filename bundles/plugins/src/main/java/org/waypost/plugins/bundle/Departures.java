package org.waypost.plugins.bundle;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleEvent;
import org.osgi.framework.SynchronousBundleListener;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.EventLoop;
import org.waypost.api.RouterRuntime;

/**
 * Holds up the stop of a plugin until the loops have run what it left them. Once its jar has been
 * replaced, such a task could no longer load a class.
 */
@Component(
        service = {},
        immediate = true)
public final class Departures implements SynchronousBundleListener {
    private static final Logger LOG = LoggerFactory.getLogger(Departures.class);
    private static final Duration PATIENCE = Duration.ofSeconds(3);

    private final BundleContext context;
    private final EventLoop control;
    private final RouterRuntime runtime;

    @Activate
    public Departures(BundleContext context, @Reference RouterRuntime runtime) {
        this.context = context;
        control = runtime.control();
        this.runtime = runtime;
        context.addBundleListener(this);
    }

    @Deactivate
    void close() {
        context.removeBundleListener(this);
    }

    @Override
    public void bundleChanged(BundleEvent event) {
        if (event.getType() != BundleEvent.STOPPED
                || !Identity.of(event.getBundle()).isPlugin()
                || control.inLoop()
                || runtime.forwardingLoops(1).stream().anyMatch(EventLoop::inLoop)) {
            return;
        }
        try {
            // Closing a face, say, goes from one loop to the other and back.
            control.call(() -> true)
                    .thenCompose(
                            done ->
                                    CompletableFuture.allOf(
                                            runtime.forwardingLoops(1).stream()
                                                    .map(loop -> loop.call(() -> true))
                                                    .toArray(CompletableFuture<?>[]::new)))
                    .thenCompose(done -> control.call(() -> true))
                    .get(PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (ExecutionException | TimeoutException e) {
            LOG.debug("A plugin leaves while a loop is stuck or has stopped", e);
        }
    }
}
