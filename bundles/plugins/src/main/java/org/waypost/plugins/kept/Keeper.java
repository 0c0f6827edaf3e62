package org.waypost.plugins.kept;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.karaf.features.BundleInfo;
import org.apache.karaf.features.Feature;
import org.apache.karaf.features.FeaturesService;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.startlevel.BundleStartLevel;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.plugins.bundle.DeployDirectory;
import org.waypost.plugins.bundle.Jars;
import org.waypost.plugins.bundle.LifeCycle;
import org.waypost.plugins.bundle.Succession;
import org.waypost.plugins.bundle.TextFile;
import org.waypost.plugins.kept.Ledger.KeptBundle;

/**
 * Writes down what has been installed, with a copy of each jar, outside Karaf's cache. For the
 * supervisor's thread.
 */
public final class Keeper {
    private static final Logger LOG = LoggerFactory.getLogger(Keeper.class);

    private final BundleContext context;
    private final FeaturesService features;
    private final LifeCycle lifeCycle;
    private final DeployDirectory deploy;
    private final Shipped shipped;
    private final Replacements replacements;
    private final Path repository;
    private final TextFile file;

    /** The revision of each bundle that the ledger describes. */
    private final Map<Long, Long> examined = new HashMap<>();

    private Ledger ledger;

    /** Reads the ledger in {@code directory}, and leaves it alone if it cannot. */
    public Keeper(
            BundleContext context,
            FeaturesService features,
            LifeCycle lifeCycle,
            DeployDirectory deploy,
            Path directory)
            throws IOException {
        this.context = context;
        this.features = features;
        this.lifeCycle = lifeCycle;
        this.deploy = deploy;
        Path etc = Path.of(context.getProperty("karaf.etc"));
        shipped = new Shipped(Path.of(context.getProperty("karaf.home")), etc);
        replacements = new Replacements(etc);
        repository = directory.resolve("repository");
        file = Ledger.fileIn(directory);
        ledger = Ledger.read(file);
    }

    /** For a framework whose cache was made anew. */
    public void restore() {
        Restoration restoration =
                new Restoration(context, features, lifeCycle, shipped, repository);
        restoration.restoreFeatures(ledger);
        restoration.restoreBundles(ledger, deploy);
        ledger =
                new Ledger(
                        ledger.repositories(),
                        ledger.features(),
                        ledger.removedFeatures(),
                        ledger.bundles().stream()
                                .map(
                                        kept ->
                                                new KeptBundle(
                                                        -1, kept.location(), false, kept.started()))
                                .toList());
    }

    /**
     * Brings the ledger up to date.
     *
     * @param isBroken bundles whose present jar may not be worth keeping
     * @param changedByFeatures the bundles that Karaf has installed or updated since the last call
     * @return whether Karaf has to read its list of replacements again
     */
    public boolean record(Predicate<Bundle> isBroken, Set<Long> changedByFeatures)
            throws Exception {
        for (Bundle bundle : context.getBundles()) {
            if (changedByFeatures.contains(bundle.getBundleId())) {
                redoIfTakenBack(bundle);
            }
        }
        Set<String> featured = featuredLocations();
        List<KeptBundle> bundles = new ArrayList<>();
        Map<Long, Long> newlyExamined = new HashMap<>();
        for (Bundle bundle : context.getBundles()) {
            entryFor(bundle, featured, isBroken, newlyExamined).ifPresent(bundles::add);
        }
        save(withFeatures(bundles));
        // Only now, so that the next attempt makes up for a write that failed.
        examined.putAll(newlyExamined);
        examined.keySet().removeIf(id -> context.getBundle(id) == null);
        return replacements.set(
                bundles.stream()
                        .filter(kept -> kept.byHand() && featured.contains(kept.location()))
                        .collect(
                                Collectors.toMap(
                                        KeptBundle::location,
                                        KeptBundle::url,
                                        (first, second) -> first)));
    }

    /** A change of features can be under way before Karaf knows of an update just before it. */
    private void redoIfTakenBack(Bundle bundle) throws BundleException {
        for (KeptBundle kept : ledger.bundles()) {
            if (kept.byHand() && kept.location().equals(Succession.sourceOf(bundle))) {
                LOG.info(
                        "Karaf has taken back the update of {}; it is made again",
                        bundle.getSymbolicName());
                lifeCycle.update(bundle, kept.jarIn(repository));
            }
        }
    }

    private Optional<KeptBundle> entryFor(
            Bundle bundle,
            Set<String> featured,
            Predicate<Bundle> isBroken,
            Map<Long, Long> newlyExamined)
            throws IOException {
        long id = bundle.getBundleId();
        long revision = bundle.getLastModified();
        boolean started = id != 0 && bundle.adapt(BundleStartLevel.class).isPersistentlyStarted();
        Optional<KeptBundle> known =
                ledger.bundles().stream()
                        .filter(kept -> kept.id() == id)
                        .map(kept -> new KeptBundle(id, kept.location(), kept.byHand(), started))
                        .findFirst();
        if (id == 0 || Objects.equals(examined.get(id), revision) || isBroken.test(bundle)) {
            return known;
        }
        String source = Succession.sourceOf(bundle);
        boolean updated = Jars.wasUpdated(bundle);
        boolean named = bundle.getHeaders("").get(Constants.BUNDLE_UPDATELOCATION) != null;
        boolean byFeature = named && featured.contains(source);
        KeptBundle entry =
                new KeptBundle(
                        id,
                        byFeature
                                ? source
                                : known.map(KeptBundle::location).orElse(bundle.getLocation()),
                        updated && !byFeature,
                        started);
        boolean comesBack = comesBackByItself(bundle, entry.location(), updated);
        if (!comesBack && !Jars.save(bundle, revision, entry.jarIn(repository))) {
            return known;
        }
        newlyExamined.put(id, revision);
        return comesBack ? Optional.empty() : Optional.of(entry);
    }

    private boolean comesBackByItself(Bundle bundle, String location, boolean updated) {
        Optional<Path> origin = deploy.fileOf(bundle).or(() -> shipped.jarAt(location));
        if (origin.isEmpty()) {
            return deploy.contains(location);
        }
        return !updated || Jars.runsFrom(bundle, origin.get());
    }

    private Set<String> featuredLocations() throws Exception {
        Set<String> locations = new HashSet<>();
        for (Feature feature : features.listInstalledFeatures()) {
            for (BundleInfo bundle : feature.getBundles()) {
                locations.add(
                        Objects.requireNonNullElse(
                                bundle.getOriginalLocation(), bundle.getLocation()));
            }
        }
        return locations;
    }

    private Ledger withFeatures(List<KeptBundle> bundles) throws Exception {
        List<String> required =
                Stream.of(features.listRequiredFeatures()).map(Feature::getId).sorted().toList();
        Set<String> removed = new TreeSet<>(shipped.bootFeatureNames());
        required.stream().filter(shipped::boots).map(Shipped::nameOf).forEach(removed::remove);
        return new Ledger(
                Stream.of(features.listRequiredRepositories())
                        .map(each -> each.getURI().toString())
                        .filter(uri -> !shipped.hasRepository(uri))
                        .sorted()
                        .toList(),
                required.stream().filter(id -> !shipped.boots(id)).toList(),
                List.copyOf(removed),
                bundles);
    }

    private void save(Ledger next) throws IOException {
        if (next.equals(ledger)) {
            return;
        }
        next.write(file);
        for (KeptBundle old : ledger.bundles()) {
            if (next.bundles().stream().noneMatch(kept -> kept.location().equals(old.location()))) {
                release(old);
            }
        }
        ledger = next;
    }

    private void release(KeptBundle old) throws IOException {
        Path jar = old.jarIn(repository);
        Bundle rolledBack = old.byHand() ? context.getBundle(old.id()) : null;
        if (rolledBack != null) {
            // A change of features that is under way still asks for this file.
            Jars.save(rolledBack, rolledBack.getLastModified(), jar);
            return;
        }
        Path version = requireNonNull(jar.getParent());
        for (Path path : List.of(jar, version, requireNonNull(version.getParent()))) {
            Files.deleteIfExists(path);
        }
    }
}
