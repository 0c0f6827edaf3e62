package org.waypost.plugins.report;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.EventLoop;
import org.waypost.api.RouterRuntime;
import org.waypost.api.plugin.PluginErrors;
import org.waypost.plugins.Supervisor;
import org.waypost.plugins.bundle.Identity;

/** Names a plugin that blocks the forwarding or the control thread in the log, with its stack. */
@Component(
        service = {},
        immediate = true)
public final class Watchdog {
    private static final Logger LOG = LoggerFactory.getLogger(Watchdog.class);
    private static final Duration PERIOD = Duration.ofMillis(500);
    private static final int FORWARDING_PATIENCE = 2;
    private static final int CONTROL_PATIENCE = 10;

    private final BundleContext context;
    private final ScheduledExecutorService timer =
            Executors.newSingleThreadScheduledExecutor(Supervisor.threads("waypost-watchdog"));

    private int watchedLoops;

    @Activate
    public Watchdog(BundleContext context, @Reference RouterRuntime runtime) {
        this.context = context;
        timer.scheduleWithFixedDelay(
                () -> watchNew(runtime.forwardingLoops(1)),
                0,
                PERIOD.toMillis(),
                TimeUnit.MILLISECONDS);
        watch(runtime.control(), "the control thread", CONTROL_PATIENCE);
    }

    @Deactivate
    void close() {
        timer.shutdownNow();
    }

    /** The configuration may start more forwarding threads after this component. */
    private void watchNew(List<EventLoop> loops) {
        for (; watchedLoops < loops.size(); watchedLoops++) {
            watch(loops.get(watchedLoops), "a forwarding thread", FORWARDING_PATIENCE);
        }
    }

    private void watch(EventLoop loop, String thread, int patience) {
        LoopWatch watch =
                new LoopWatch(
                        loop,
                        patience,
                        this::pluginOf,
                        stall ->
                                LOG.error(
                                        "{} has blocked {} for more than {} s",
                                        stall.plugin()
                                                .map(name -> "The plugin " + name)
                                                .orElse("Something"),
                                        thread,
                                        PERIOD.multipliedBy(patience).toSeconds(),
                                        stall.where()));
        timer.scheduleWithFixedDelay(watch::check, 0, PERIOD.toMillis(), TimeUnit.MILLISECONDS);
    }

    /**
     * A frame names its class but not that class's loader, so each plugin is asked for the file.
     */
    private Optional<String> pluginOf(StackTraceElement frame) {
        if (frame.getModuleName() != null) {
            return Optional.empty();
        }
        String file = frame.getClassName().replace('.', '/') + ".class";
        try {
            return Stream.of(context.getBundles())
                    .filter(
                            bundle ->
                                    Identity.of(bundle).isPlugin() && bundle.getEntry(file) != null)
                    .max(
                            Comparator.comparing(
                                            (Bundle bundle) -> bundle.getState() == Bundle.ACTIVE)
                                    .thenComparing(Bundle::getVersion))
                    .map(
                            bundle ->
                                    Identity.of(bundle)
                                            + " ("
                                            + PluginErrors.printable(frame.getClassName())
                                            + ")");
        } catch (IllegalStateException uninstalledMeanwhile) {
            return Optional.empty();
        }
    }
}
