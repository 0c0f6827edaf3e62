package org.waypost.plugins.kept;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.karaf.features.FeaturesService;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Version;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.plugin.PluginErrors;
import org.waypost.plugins.bundle.DeployDirectory;
import org.waypost.plugins.bundle.Diagnosis;
import org.waypost.plugins.bundle.Identity;
import org.waypost.plugins.bundle.Jars;
import org.waypost.plugins.bundle.LifeCycle;
import org.waypost.plugins.kept.Ledger.KeptBundle;

/**
 * Installs again what a ledger lists, into a framework that has only the installation's bundles.
 */
final class Restoration {
    private static final Logger LOG = LoggerFactory.getLogger(Restoration.class);

    private final BundleContext context;
    private final FeaturesService features;
    private final LifeCycle lifeCycle;
    private final Shipped shipped;
    private final Path repository;

    Restoration(
            BundleContext context,
            FeaturesService features,
            LifeCycle lifeCycle,
            Shipped shipped,
            Path repository) {
        this.context = context;
        this.features = features;
        this.lifeCycle = lifeCycle;
        this.shipped = shipped;
        this.repository = repository;
    }

    private interface Step {
        void run() throws Exception;
    }

    /** What fails is reported, and the rest goes on. */
    private static void attempt(String what, Step step) {
        try {
            step.run();
        } catch (Exception e) {
            LOG.warn(
                    "After the change of installation, {} failed: {}",
                    PluginErrors.printable(what),
                    Diagnosis.causeOf(e));
        }
    }

    void restoreFeatures(Ledger ledger) {
        for (String uri : ledger.repositories()) {
            attempt("adding the repository " + uri, () -> features.addRepository(URI.create(uri)));
        }
        Set<String> removed = new TreeSet<>(ledger.removedFeatures());
        removed.retainAll(shipped.bootFeatureNames());
        // One that was upgraded stays until its successor is in.
        ledger.features().stream().map(Shipped::nameOf).forEach(removed::remove);
        if (!removed.isEmpty()) {
            attempt(
                    "removing " + removed,
                    () ->
                            features.uninstallFeatures(
                                    removed, EnumSet.noneOf(FeaturesService.Option.class)));
        }
        for (String id : ledger.features()) {
            attempt(
                    "installing the feature " + id,
                    () ->
                            restoreFeature(
                                    id, ledger.removedFeatures().contains(Shipped.nameOf(id))));
        }
    }

    private void restoreFeature(String id, boolean asUpgrade) throws Exception {
        String name = Shipped.nameOf(id);
        Optional<Version> boot = shipped.bootVersionOf(name);
        if (boot.isPresent()
                && boot.get().compareTo(Shipped.versionOf(id).orElse(Version.emptyVersion)) > 0) {
            LOG.warn("The feature {} gives way to the installation's version {}", id, boot.get());
        } else if (!shipped.boots(id)) {
            // One of the former installation's own features is there in another version now.
            boolean renumbered = boot.isEmpty() && features.getFeatures(id).length == 0;
            features.installFeature(
                    renumbered ? name : id,
                    asUpgrade
                            ? EnumSet.of(FeaturesService.Option.Upgrade)
                            : EnumSet.noneOf(FeaturesService.Option.class));
        }
    }

    void restoreBundles(Ledger ledger, DeployDirectory deploy) {
        List<Bundle> toStart = new ArrayList<>();
        for (KeptBundle kept : ledger.bundles()) {
            if (!deploy.contains(kept.location()) || context.getBundle(kept.location()) != null) {
                attempt(
                        "installing " + kept.location(),
                        () ->
                                restoreBundle(kept)
                                        .filter(bundle -> kept.started())
                                        .ifPresent(toStart::add));
            }
        }
        toStart.forEach(
                bundle ->
                        attempt(
                                "starting " + Identity.of(bundle),
                                () -> lifeCycle.startForGood(bundle)));
    }

    /** Returns the bundle if it is a new one. */
    private Optional<Bundle> restoreBundle(KeptBundle kept) throws IOException, BundleException {
        Path jar = kept.jarIn(repository);
        Identity identity = Identity.of(jar);
        List<Bundle> namesakes =
                Stream.of(context.getBundles())
                        .filter(bundle -> identity.name().equals(bundle.getSymbolicName()))
                        .toList();
        Optional<Bundle> same =
                namesakes.stream()
                        .filter(bundle -> kept.location().equals(bundle.getLocation()))
                        .findFirst();
        Optional<Bundle> installations =
                namesakes.stream()
                        .filter(bundle -> shipped.jarAt(bundle.getLocation()).isPresent())
                        .findFirst();
        boolean outdated =
                installations
                        .filter(bundle -> bundle.getVersion().compareTo(identity.version()) >= 0)
                        .isPresent();
        if (namesakes.stream().anyMatch(bundle -> Jars.runsFrom(bundle, jar))) {
            return Optional.empty();
        }
        if (identity.role() == Identity.Role.CORE
                || (same.isEmpty() && outdated && (identity.isPlugin() || kept.byHand()))) {
            LOG.warn("{} gives way to the installation's own", identity);
            return Optional.empty();
        }
        Optional<Bundle> target = kept.byHand() ? same.or(() -> installations) : same;
        if (target.isPresent()) {
            LOG.warn(
                    "{} is an update of yours, and runs in place of {}",
                    identity,
                    target.get().getLocation());
            lifeCycle.update(target.get(), jar);
        } else if (namesakes.stream().noneMatch(identity::names)) {
            return Optional.of(context.installBundle(kept.location(), Files.newInputStream(jar)));
        }
        return Optional.empty();
    }
}
