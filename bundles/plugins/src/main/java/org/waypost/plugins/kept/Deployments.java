package org.waypost.plugins.kept;

import java.time.Duration;
import java.util.EnumSet;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.karaf.features.DeploymentEvent;
import org.apache.karaf.features.DeploymentListener;
import org.apache.karaf.features.FeaturesService;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleEvent;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Follows what Karaf's features service does. Any thread may call it. */
public final class Deployments implements DeploymentListener, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Deployments.class);

    /** A deployment that fails sends no last event. */
    private static final Duration LONGEST = Duration.ofSeconds(30);

    private final FeaturesService features;
    private final Runnable onChange;
    private final ExecutorService reloader;
    private final AtomicBoolean reloadDue = new AtomicBoolean();
    private final Set<Long> changed = ConcurrentHashMap.newKeySet();
    private volatile @Nullable Thread deployer;
    private volatile long busyUntil = System.nanoTime();

    public Deployments(FeaturesService features, ThreadFactory threads, Runnable onChange) {
        this.features = features;
        this.onChange = onChange;
        this.reloader = Executors.newCachedThreadPool(threads);
    }

    @Override
    public void deploymentEvent(DeploymentEvent event) {
        if (event == DeploymentEvent.DEPLOYMENT_STARTED) {
            deployer = Thread.currentThread();
            busyUntil = System.nanoTime() + LONGEST.toNanos();
        } else if (event != DeploymentEvent.BUNDLES_INSTALLED) {
            busyUntil = System.nanoTime();
            onChange.run();
        }
    }

    /** Call it on the thread that caused the event. */
    public void onBundleEvent(BundleEvent event) {
        boolean newJar =
                event.getType() == BundleEvent.INSTALLED || event.getType() == BundleEvent.UPDATED;
        if (newJar && isUnderWay() && Thread.currentThread().equals(deployer)) {
            changed.add(event.getBundle().getBundleId());
        } else if (newJar) {
            changed.remove(event.getBundle().getBundleId());
        }
    }

    /** Whether bundles may be half installed. */
    public boolean isUnderWay() {
        return busyUntil - System.nanoTime() > 0;
    }

    /** The bundles that got their jar from a feature since the last call. */
    public Set<Long> takeChanged() {
        Set<Long> taken = Set.copyOf(changed);
        changed.removeAll(taken);
        return taken;
    }

    /** Has Karaf read its list of replacements again, which it does only before a deployment. */
    public void reloadReplacements() {
        if (!reloadDue.getAndSet(true)) {
            reloader.execute(this::reload);
        }
    }

    private synchronized void reload() {
        reloadDue.set(false);
        try {
            features.refreshFeatures(EnumSet.of(FeaturesService.Option.Simulate));
        } catch (Exception e) {
            // The list has been read by then.
            LOG.debug("The simulated deployment failed", e);
        }
    }

    @Override
    public void close() {
        reloader.shutdownNow();
    }
}
