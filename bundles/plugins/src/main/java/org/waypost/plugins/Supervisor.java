package org.waypost.plugins;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.karaf.features.BootFinished;
import org.apache.karaf.features.FeaturesService;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleEvent;
import org.osgi.framework.BundleListener;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;
import org.osgi.framework.hooks.bundle.EventHook;
import org.osgi.framework.startlevel.FrameworkStartLevel;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.runtime.ServiceComponentRuntime;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.plugin.PluginErrors;
import org.waypost.plugins.bundle.DeployDirectory;
import org.waypost.plugins.bundle.Diagnosis;
import org.waypost.plugins.bundle.LifeCycle;
import org.waypost.plugins.bundle.StaleWiring;
import org.waypost.plugins.bundle.Succession;
import org.waypost.plugins.kept.Deployments;
import org.waypost.plugins.kept.Keeper;
import org.waypost.plugins.report.BundleStatus;

/**
 * Looks after the bundles, on a thread of its own, whenever one of them or {@code deploy/} has
 * changed. In a Karaf that {@code waypost run} did not start there is no state directory, and it
 * leaves {@code deploy/} and the features to Karaf.
 */
@Component(service = Supervisor.class, immediate = true)
public final class Supervisor {
    private static final Logger LOG = LoggerFactory.getLogger(Supervisor.class);
    private static final Duration TICK = Duration.ofMillis(500);
    private static final Duration STOP_PATIENCE = Duration.ofSeconds(5);
    private static final Duration BOOT_POLL = Duration.ofMillis(25);

    /** The boot bundle reads the configuration once a service has this property. */
    private static final Map<String, String> SETTLED = Map.of("waypost.role", "plugins-settled");

    private final BundleContext context;
    private final FeaturesService features;
    private final ScheduledExecutorService worker =
            Executors.newSingleThreadScheduledExecutor(threads("waypost-plugins"));
    private final AtomicBoolean due = new AtomicBoolean();
    private final AtomicBoolean stirred = new AtomicBoolean();
    private final AtomicBoolean wiringDue = new AtomicBoolean();
    private final Path work;
    private final Optional<Path> state;
    private final LifeCycle lifeCycle;
    private final Succession succession;
    private final StaleWiring wiring;
    private final Deployments deployments;
    private final Optional<DeployDirectory> deploy;
    private final ServiceRegistration<EventHook> hook;
    private final BundleListener listener = this::afterBundleEvent;
    private Optional<Keeper> keeper = Optional.empty();
    private boolean unrecorded;
    private volatile List<BundleStatus> failures = List.of();

    @Activate
    public Supervisor(
            BundleContext context,
            @Reference FeaturesService features,
            @Reference ServiceComponentRuntime components,
            @Reference BootFinished afterTheBootFeatures) {
        this.context = context;
        this.features = features;
        work = context.getDataFile("").toPath();
        state = Optional.ofNullable(context.getProperty("waypost.state")).map(Path::of);
        lifeCycle = new LifeCycle(threads("waypost-plugins-start"), this::reviewSoon);
        succession =
                new Succession(
                        context,
                        new Diagnosis(context, components),
                        lifeCycle,
                        work.resolve("proven"));
        wiring = new StaleWiring(context);
        deployments =
                new Deployments(features, threads("waypost-plugins-features"), this::reviewSoon);
        deploy =
                state.map(
                        root ->
                                new DeployDirectory(
                                        context,
                                        lifeCycle,
                                        succession,
                                        root.resolve("deploy"),
                                        work));
        // First in the worker's queue, but not before all listeners are in place.
        CompletableFuture<Boolean> listening = new CompletableFuture<>();
        worker.execute(
                () -> {
                    listening.join();
                    begin();
                });
        context.addBundleListener(listener);
        hook = context.registerService(EventHook.class, this::onBundleEvent, null);
        features.registerListener(deployments);
        listening.complete(true);
    }

    public static ThreadFactory threads(String name) {
        return task -> {
            Thread thread = new Thread(task, name);
            thread.setDaemon(true);
            // Otherwise it would keep that of whichever plugin's event has started it.
            thread.setContextClassLoader(Supervisor.class.getClassLoader());
            return thread;
        };
    }

    @Deactivate
    void close() throws InterruptedException {
        hook.unregister();
        context.removeBundleListener(listener);
        features.unregisterListener(deployments);
        worker.shutdownNow();
        deployments.close();
        lifeCycle.close();
        // A successor uses the same files.
        worker.awaitTermination(STOP_PATIENCE.toSeconds(), TimeUnit.SECONDS);
    }

    /** The plugins' bundles and the refused files, once pending changes have been seen to. */
    public CompletableFuture<List<BundleStatus>> bundles() {
        return CompletableFuture.supplyAsync(
                () -> {
                    review();
                    return statuses();
                },
                worker);
    }

    /**
     * Those of {@link #bundles()} that had failed when they were last seen to. It does not wait.
     */
    public List<BundleStatus> failures() {
        return failures;
    }

    private List<BundleStatus> statuses() {
        List<BundleStatus> all = new ArrayList<>();
        for (Bundle bundle : succession.plugins()) {
            all.add(
                    BundleStatus.of(
                            bundle, succession, deploy.flatMap(files -> files.fileOf(bundle))));
        }
        deploy.ifPresent(
                files ->
                        files.refusals()
                                .forEach(
                                        (file, cause) ->
                                                all.add(BundleStatus.ofRefused(file, cause))));
        return all;
    }

    private void onBundleEvent(BundleEvent event, Collection<BundleContext> listeners) {
        stirred.set(true);
        wiringDue.set(true);
        deployments.onBundleEvent(event);
        succession.event(event, listeners);
        due.set(true);
    }

    /** Other events are most often steps of an update, which is left to finish by the next tick. */
    private void afterBundleEvent(BundleEvent event) {
        succession.afterEvent(event);
        if (event.getType() == BundleEvent.STARTED || event.getType() == BundleEvent.UNINSTALLED) {
            reviewSoon();
        }
    }

    private void reviewSoon() {
        due.set(true);
        try {
            worker.execute(this::reviewIfDue);
        } catch (RejectedExecutionException e) {
            LOG.debug("An event came after the end", e);
        }
    }

    private void begin() {
        try {
            int lastLevel = Integer.getInteger(Constants.FRAMEWORK_BEGINNING_STARTLEVEL, 0);
            while (context.getBundle(0).adapt(FrameworkStartLevel.class).getStartLevel() < lastLevel
                    || !isRunning()) {
                Thread.sleep(BOOT_POLL.toMillis());
            }
        } catch (InterruptedException e) {
            return;
        }
        // First the installation's jars are proven, so that there is something to go back to.
        attempt("The check of the plugins", succession::review);
        deploy.ifPresent(files -> attempt("Reading deploy/", files::open));
        deploy.ifPresent(files -> attempt("Keeping what is installed", () -> openKeeper(files)));
        review();
        if (worker.isShutdown()) {
            return;
        }
        context.registerService(Object.class, new Object(), FrameworkUtil.asDictionary(SETTLED));
        worker.scheduleWithFixedDelay(
                this::tick, TICK.toMillis(), TICK.toMillis(), TimeUnit.MILLISECONDS);
    }

    private void openKeeper(DeployDirectory files) throws IOException {
        Keeper opened =
                new Keeper(
                        context,
                        features,
                        lifeCycle,
                        files,
                        state.orElseThrow().resolve("plugins"));
        Path restored = work.resolve("restored");
        if (!Files.exists(restored)) {
            opened.restore();
            if (worker.isShutdown()) {
                return;
            }
            Files.writeString(restored, "");
        }
        keeper = Optional.of(opened);
    }

    private void tick() {
        if (deploy.isPresent()
                && !deploy.orElseThrow().isStillEmpty()
                && isRunning()
                && !deployments.isUnderWay()) {
            attempt("Reading deploy/", () -> due.compareAndSet(false, deploy.orElseThrow().scan()));
        }
        // A refresh in the middle of an update would make that fail.
        boolean quiet = !stirred.getAndSet(false);
        if (quiet && wiringDue.get() && isRunning() && !deployments.isUnderWay()) {
            wiringDue.set(false);
            attempt("The check of the wiring", wiring::review);
        }
        due.compareAndSet(false, unrecorded);
        reviewIfDue();
    }

    private void reviewIfDue() {
        if (due.get()) {
            review();
        }
    }

    private void review() {
        if (!isRunning() || deployments.isUnderWay()) {
            return;
        }
        due.set(false);
        attempt("The check of the plugins", succession::review);
        attempt(
                "The list of failed plugins",
                () -> failures = statuses().stream().filter(BundleStatus::hasFailed).toList());
        keeper.ifPresent(each -> attempt("Keeping what is installed", () -> record(each)));
    }

    /** A full disk is reported once, and the record is made when there is room again. */
    private void record(Keeper each) throws Exception {
        try {
            if (each.record(succession::isInDoubt, deployments.takeChanged())) {
                deployments.reloadReplacements();
            }
            if (unrecorded) {
                LOG.info("What is installed has now been saved");
            }
            unrecorded = false;
        } catch (IOException e) {
            if (!unrecorded) {
                LOG.error(
                        "What is installed cannot be saved in {}: {}. The earlier record stays, and the router keeps trying",
                        PluginErrors.printable(state.orElseThrow().resolve("plugins").toString()),
                        Diagnosis.causeOf(e));
            }
            unrecorded = true;
        }
    }

    private boolean isRunning() {
        return !worker.isShutdown() && context.getBundle(0).getState() == Bundle.ACTIVE;
    }

    private interface Step {
        void run() throws Exception;
    }

    private void attempt(String what, Step step) {
        try {
            if (!worker.isShutdown()) {
                step.run();
            }
        } catch (IOException e) {
            LOG.error("{} failed: {}", what, Diagnosis.causeOf(e));
        } catch (Exception | LinkageError e) {
            if (!worker.isShutdown()) {
                LOG.error("{} failed", what, e);
            }
        }
    }
}
