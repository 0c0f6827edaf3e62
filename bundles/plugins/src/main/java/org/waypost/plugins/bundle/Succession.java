package org.waypost.plugins.bundle;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleEvent;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.hooks.bundle.EventHook;
import org.osgi.framework.startlevel.BundleStartLevel;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.plugin.PluginErrors;

/**
 * Sees to it that the newest version of each plugin that works is the one that runs. A version that
 * does not start gives way to an older one, or is replaced by the jar that it replaced.
 *
 * <p>{@link #event} comes on any thread; the rest is for the supervisor's.
 */
public final class Succession implements EventHook {
    private static final Logger LOG = LoggerFactory.getLogger(Succession.class);
    private static final String COMPONENT_RUNTIME = "org.apache.felix.scr";

    /** What is known of one bundle. */
    private static final class Standing {
        /** It is not running, and should be as soon as it can. */
        volatile boolean due;

        /** Why this revision did not start. It is not tried again until someone asks for that. */
        volatile Optional<String> failure = Optional.empty();

        volatile Optional<String> undoneUpdate = Optional.empty();

        /** Its strategies when it last ran; empty for any other plugin; null before it has run. */
        volatile @Nullable Set<String> strategies;

        /** It was started beside a newer version, and its components were held back. */
        volatile boolean inert;

        /** The last event of a start whose components may still be coming up. */
        final AtomicReference<@Nullable BundleEvent> starting = new AtomicReference<>();

        final AtomicLong events = new AtomicLong();

        Optional<String> reported = Optional.empty();
        long provenRevision;
    }

    private final BundleContext context;
    private final Diagnosis diagnosis;
    private final LifeCycle lifeCycle;
    private final Rivals rivals;
    private final Path provenJars;
    private final Map<Long, Standing> standings = new ConcurrentHashMap<>();

    /** The last jar of each bundle that has worked is kept in {@code provenJars}. */
    public Succession(
            BundleContext context, Diagnosis diagnosis, LifeCycle lifeCycle, Path provenJars) {
        this.context = context;
        this.diagnosis = diagnosis;
        this.lifeCycle = lifeCycle;
        this.rivals = new Rivals(context);
        this.provenJars = provenJars;
        plugins().stream()
                .filter(bundle -> isStartedForGood(bundle) && bundle.getState() != Bundle.ACTIVE)
                .forEach(this::want);
    }

    /** Has {@link #review} start a bundle. */
    void want(Bundle bundle) {
        standingOf(bundle).due = true;
    }

    @Override
    public void event(BundleEvent event, Collection<BundleContext> listeners) {
        Bundle bundle = event.getBundle();
        if (event.getType() == BundleEvent.UNINSTALLED || !isSupervised(bundle)) {
            return;
        }
        Standing standing = standingOf(bundle);
        boolean starts =
                event.getType() == BundleEvent.STARTING || event.getType() == BundleEvent.STARTED;
        standing.starting.set(starts ? event : null);
        standing.events.incrementAndGet();
        switch (event.getType()) {
            case BundleEvent.UPDATED -> {
                standing.due |= isStartedForGood(bundle);
                standing.failure = Optional.empty();
                standing.undoneUpdate = Optional.empty();
                standing.strategies = null;
            }
            case BundleEvent.STARTING -> {
                standing.due = true;
                standing.failure = Optional.empty();
                standing.inert = !makeWayFor(bundle);
            }
            case BundleEvent.STARTED -> standing.due = standing.inert;
            default -> {}
        }
        // Karaf starts all bundles of all features whenever any feature changes.
        if (standing.inert && event.getType() == BundleEvent.STARTED) {
            listeners.removeIf(Succession::isComponentRuntime);
        }
    }

    /** Call it from an asynchronous listener: by then the bundle's components are up. */
    public void afterEvent(BundleEvent event) {
        Standing standing = standings.get(event.getBundle().getBundleId());
        if (standing != null) {
            standing.starting.compareAndSet(event, null);
        }
    }

    private boolean isStarting(Bundle bundle) {
        return standingOf(bundle).starting.get() != null && !lifeCycle.isStuck(bundle);
    }

    private static boolean isComponentRuntime(BundleContext listener) {
        try {
            return COMPONENT_RUNTIME.equals(listener.getBundle().getSymbolicName());
        } catch (IllegalStateException stoppedMeanwhile) {
            return false;
        }
    }

    /** Stops the older versions, as plugins expect a stop before a start. False if one is newer. */
    private boolean makeWayFor(Bundle bundle) {
        List<Bundle> running =
                rivals.of(bundle).stream()
                        .filter(rival -> isServing(rival) && rivals.strategiesOf(rival).isEmpty())
                        .toList();
        if (running.stream().anyMatch(rival -> Rivals.isNewer(rival, bundle))) {
            return false;
        }
        running.forEach(older -> setBack(older, bundle));
        return true;
    }

    private void setBack(Bundle older, Bundle newer) {
        LOG.info("{} takes the place of version {}", Identity.of(newer), older.getVersion());
        if (!standingOf(older).inert) {
            standingOf(older).strategies = rivals.strategiesOf(older);
        }
        stop(older);
        want(older);
    }

    /** Brings every plugin to where it should be. */
    public void review() throws IOException {
        for (Long id : List.copyOf(standings.keySet())) {
            if (context.getBundle(id) == null) {
                standings.remove(id);
                Files.deleteIfExists(provenJars.resolve(id + ".jar"));
            }
        }
        List<Bundle> newestFirst = new ArrayList<>(plugins());
        newestFirst.sort(Comparator.comparing(Bundle::getVersion).reversed());
        for (Bundle bundle : newestFirst) {
            try {
                review(bundle);
            } catch (IllegalStateException e) {
                LOG.debug("Bundle {} was uninstalled meanwhile", bundle.getBundleId(), e);
            }
        }
    }

    private void review(Bundle bundle) throws IOException {
        Standing standing = standingOf(bundle);
        if (lifeCycle.isStuck(bundle)
                || isStarting(bundle)
                || rivals.of(bundle).stream().anyMatch(this::isStarting)) {
            return;
        }
        resolveOverlap(bundle);
        if (standing.due
                && bundle.getState() != Bundle.ACTIVE
                && problemOf(bundle).isEmpty()
                && successorOf(bundle).isEmpty()) {
            start(bundle);
            resolveOverlap(bundle);
        }
        long events = standing.events.get();
        long revision = bundle.getLastModified();
        Optional<String> problem = problemOf(bundle);
        if (isStarting(bundle) || standing.events.get() != events) {
            return;
        }
        if (problem.isPresent() && !problem.equals(standing.reported)) {
            LOG.error(
                    "The plugin {} (bundle {}, {}) does not work: {}",
                    Identity.of(bundle),
                    bundle.getBundleId(),
                    sourceOf(bundle),
                    problem.get());
        }
        standing.reported = problem;
        if (standing.provenRevision == revision) {
            return;
        }
        if (problem.isPresent()) {
            retreat(bundle, problem.get());
        } else if (isServing(bundle)
                && !standing.due
                && Jars.save(bundle, revision, provenJar(bundle))) {
            standing.provenRevision = revision;
        }
    }

    private void resolveOverlap(Bundle bundle) {
        Standing standing = standingOf(bundle);
        long events = standing.events.get();
        if (bundle.getState() != Bundle.ACTIVE) {
            return;
        }
        if (standing.inert) {
            stop(bundle);
            return;
        }
        Set<String> strategies = rivals.strategiesOf(bundle);
        if (standing.events.get() != events) {
            return;
        }
        standing.strategies = strategies;
        Optional<Bundle> newer = successorOf(bundle);
        if (newer.isPresent()) {
            setBack(bundle, newer.get());
            // Both have run, as after a restart, and the older may have taken along what they
            // share.
            if (rivals.strategiesOf(newer.get()).isEmpty()) {
                stop(newer.get());
                start(newer.get());
            }
        }
    }

    private void retreat(Bundle bundle, String problem) {
        Standing standing = standingOf(bundle);
        Path proven = provenJar(bundle);
        if (lifeCycle.isStuck(bundle) || Jars.runsFrom(bundle, proven)) {
            return;
        }
        if (Files.exists(proven)) {
            Identity broken = Identity.of(bundle);
            try {
                lifeCycle.update(bundle, proven);
                start(bundle);
                standing.reported = Optional.empty();
                standing.undoneUpdate =
                        Optional.of(
                                "the update to " + broken.version() + " was undone: " + problem);
                LOG.warn(
                        "The update to {} was undone; version {} runs as before",
                        broken,
                        bundle.getVersion());
            } catch (BundleException e) {
                LOG.error("The update to {} cannot be undone: {}", broken, Diagnosis.causeOf(e));
            }
        } else if (bundle.getState() == Bundle.ACTIVE && !rivals.of(bundle).isEmpty()) {
            stop(bundle);
            standing.failure = Optional.of(problem);
        }
    }

    /** Why a plugin does not work. */
    public Optional<String> problemOf(Bundle bundle) {
        Standing standing = standingOf(bundle);
        long events = standing.events.get();
        if (isStarting(bundle)) {
            return Optional.empty();
        }
        Optional<String> seen =
                diagnosis.of(bundle).filter(problem -> standing.events.get() == events);
        return isServing(bundle) && !standing.due ? seen : standing.failure.or(() -> seen);
    }

    /** Whether a bundle's present jar is known not to work, or may yet turn out so. */
    public boolean isInDoubt(Bundle bundle) {
        return isSupervised(bundle) && (isStarting(bundle) || problemOf(bundle).isPresent());
    }

    public Optional<String> undoneUpdateOf(Bundle bundle) {
        return standingOf(bundle).undoneUpdate;
    }

    /** The newer version that leaves nothing for a bundle to do. */
    public Optional<Bundle> successorOf(Bundle bundle) {
        Set<String> own = standingOf(bundle).strategies;
        return rivals.of(bundle).stream()
                .filter(
                        rival ->
                                isServing(rival)
                                        && Rivals.isNewer(rival, bundle)
                                        && problemOf(rival).isEmpty())
                .filter(
                        rival -> {
                            Set<String> others = rivals.strategiesOf(rival);
                            return others.isEmpty() || (own != null && others.containsAll(own));
                        })
                .findFirst();
    }

    /** Where a bundle's present jar came from. */
    public static String sourceOf(Bundle bundle) {
        return PluginErrors.printable(
                Objects.requireNonNullElse(
                        bundle.getHeaders("").get(Constants.BUNDLE_UPDATELOCATION),
                        bundle.getLocation()));
    }

    /** The plugins, and what else is in {@code deploy/}. */
    public List<Bundle> plugins() {
        return Stream.of(context.getBundles()).filter(this::isSupervised).toList();
    }

    private boolean isSupervised(Bundle bundle) {
        return standings.containsKey(bundle.getBundleId()) || Identity.of(bundle).isPlugin();
    }

    private boolean isServing(Bundle bundle) {
        return bundle.getState() == Bundle.ACTIVE
                && !standingOf(bundle).inert
                && !lifeCycle.isStuck(bundle);
    }

    private static boolean isStartedForGood(Bundle bundle) {
        return bundle.adapt(BundleStartLevel.class).isPersistentlyStarted();
    }

    private void start(Bundle bundle) {
        try {
            lifeCycle.start(bundle);
            standingOf(bundle).starting.set(null);
        } catch (BundleException e) {
            standingOf(bundle).failure = Optional.of(Diagnosis.causeOf(e));
            LOG.info("Where the start of {} ended", Identity.of(bundle), e);
        }
    }

    private void stop(Bundle bundle) {
        try {
            lifeCycle.stop(bundle);
        } catch (BundleException e) {
            LOG.warn(
                    "The plugin {} did not stop cleanly: {}",
                    Identity.of(bundle),
                    Diagnosis.causeOf(e));
        }
    }

    private Path provenJar(Bundle bundle) {
        return provenJars.resolve(bundle.getBundleId() + ".jar");
    }

    private Standing standingOf(Bundle bundle) {
        return standings.computeIfAbsent(bundle.getBundleId(), id -> new Standing());
    }
}
