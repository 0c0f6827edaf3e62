package org.waypost.plugins.bundle;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.plugin.PluginErrors;

/**
 * Installs the jars in {@code deploy/}, and leaves KAR and feature files to Karaf. Karaf's own
 * watcher would refresh the core, pass over a file that is no bundle, and uninstall a shipped
 * bundle when a jar of the same version is taken away. For the supervisor's thread.
 */
public final class DeployDirectory {
    private static final Logger LOG = LoggerFactory.getLogger(DeployDirectory.class);
    private static final long NOT_EMPTY = -1;
    private static final long COARSEST_TIME_MILLIS = 2000;
    private static final Pattern NOT_OURS = Pattern.compile("\\..*|.*\\.(kar|xml)");

    /** The bundle that a file went into, and the file's size and time then. */
    private record Placed(long bundle, String stamp) {}

    private record Refused(String cause, String stamp) {}

    private final BundleContext context;
    private final LifeCycle lifeCycle;
    private final Succession succession;
    private final Path directory;
    private final Path displacedJars;
    private final TextFile memory;
    private final Map<String, Placed> placed = new TreeMap<>();
    private final Map<String, Refused> refused = new TreeMap<>();
    private Map<String, String> lastListing = Map.of();
    private long emptySince = NOT_EMPTY;

    /** {@code work} is a directory that lasts as long as the framework's cache. */
    public DeployDirectory(
            BundleContext context,
            LifeCycle lifeCycle,
            Succession succession,
            Path directory,
            Path work) {
        this.context = context;
        this.lifeCycle = lifeCycle;
        this.succession = succession;
        this.directory = directory;
        this.displacedJars = work.resolve("displaced");
        this.memory = new TextFile(work.resolve("deployed"), "waypost-deployed 1");
    }

    /** Takes the files as they are now, and has their bundles started. */
    public void open() throws IOException {
        for (List<String> fields : memory.read()) {
            placed.put(fields.get(0), new Placed(Long.parseLong(fields.get(1)), fields.get(2)));
        }
        lastListing = stampsOf(directory.toFile().listFiles());
        scan();
        placed.keySet().forEach(name -> bundleOf(name).ifPresent(this::start));
    }

    /**
     * Whether a scan would find nothing. Far cheaper than one, which may hold up forwarding on a
     * shared core.
     */
    public boolean isStillEmpty() {
        return emptySince == directory.toFile().lastModified() && placed.isEmpty();
    }

    /** Acts on each file that has stayed the same since the last scan. True if there was any. */
    public boolean scan() throws IOException {
        long modified = directory.toFile().lastModified();
        File[] files = directory.toFile().listFiles();
        Map<String, String> listing = stampsOf(files);
        // A file system may keep its times to two seconds, and a change within them would not show.
        // A link whose target is missing has no stamp, but may become a jar.
        boolean settled =
                files != null
                        && files.length == 0
                        && lastListing.isEmpty()
                        && System.currentTimeMillis() - modified > COARSEST_TIME_MILLIS;
        emptySince = settled ? modified : NOT_EMPTY;
        Map<String, String> previous = lastListing;
        lastListing = listing;
        Set<String> gone = new TreeSet<>(placed.keySet());
        gone.removeIf(name -> listing.containsKey(name) || previous.containsKey(name));
        boolean refusedFileGone = refused.keySet().retainAll(listing.keySet());
        if (!gone.isEmpty()) {
            // One of them may have been in another's way.
            refused.clear();
        }
        gone.forEach(this::withdraw);
        Map<String, String> changed = new TreeMap<>(listing);
        changed.entrySet()
                .removeIf(
                        file ->
                                !file.getValue().equals(previous.get(file.getKey()))
                                        || isHandled(file.getKey(), file.getValue()));
        changed.forEach(this::take);
        if (gone.isEmpty() && changed.isEmpty()) {
            return refusedFileGone;
        }
        memory.write(
                placed.entrySet().stream()
                        .map(
                                file ->
                                        List.of(
                                                file.getKey(),
                                                String.valueOf(file.getValue().bundle),
                                                file.getValue().stamp))
                        .toList());
        return true;
    }

    /** The files that were not installed, each with the cause. */
    public Map<Path, String> refusals() {
        Map<Path, String> causes = new TreeMap<>();
        refused.forEach((name, refusal) -> causes.put(directory.resolve(name), refusal.cause));
        return causes;
    }

    /** The file that went into a bundle. */
    public Optional<Path> fileOf(Bundle bundle) {
        return placed.entrySet().stream()
                .filter(file -> file.getValue().bundle == bundle.getBundleId())
                .map(file -> directory.resolve(file.getKey()))
                .findFirst();
    }

    /** Whether a bundle's location is in this directory, also if Karaf has wrapped it. */
    public boolean contains(String location) {
        return location.contains(directory.toFile().toURI().getRawPath());
    }

    private boolean isHandled(String name, String stamp) {
        Refused refusal = refused.get(name);
        Placed place = placed.get(name);
        return refusal != null
                ? refusal.stamp.equals(stamp)
                : place != null && place.stamp.equals(stamp);
    }

    private static Map<String, String> stampsOf(File @Nullable [] files) {
        Map<String, String> stamps = new TreeMap<>();
        for (File file : files == null ? new File[0] : files) {
            if (file.isFile() && !NOT_OURS.matcher(file.getName()).matches()) {
                stamps.put(file.getName(), file.length() + " " + file.lastModified());
            }
        }
        return stamps;
    }

    private void take(String name, String stamp) {
        try {
            refused.remove(name);
            Bundle bundle = place(name);
            placed.put(name, new Placed(bundle.getBundleId(), stamp));
            start(bundle);
            LOG.info("Deployed {} as bundle {}", Identity.of(bundle), bundle.getBundleId());
        } catch (IOException | BundleException | RuntimeException e) {
            refused.put(name, new Refused(Diagnosis.causeOf(e), stamp));
            LOG.error(
                    "{} is not installed: {}",
                    PluginErrors.printable(directory.resolve(name).toString()),
                    Diagnosis.causeOf(e));
        }
    }

    private Bundle place(String name) throws IOException, BundleException {
        Path file = directory.resolve(name);
        if (!name.endsWith(".jar")) {
            throw new IOException("only .jar, .kar and .xml files are deployed");
        }
        Identity identity = Identity.of(file);
        Optional<Bundle> own = bundleOf(name);
        Optional<Bundle> twin = Stream.of(context.getBundles()).filter(identity::names).findFirst();
        checkMayInstall(identity, twin.filter(bundle -> !own.equals(Optional.of(bundle))));
        if (own.isPresent()
                && (twin.equals(own)
                        || (twin.isEmpty() && isSuccessor(identity, own.get(), file)))) {
            return update(own.get(), file);
        }
        withdraw(name);
        if (twin.isEmpty()) {
            return context.installBundle(locationOf(file), Files.newInputStream(file));
        }
        if (!locationOf(file).equals(twin.get().getLocation())) {
            Jars.save(twin.get(), twin.get().getLastModified(), displacedJars.resolve(name));
        }
        return update(twin.get(), file);
    }

    private static boolean isSuccessor(Identity identity, Bundle bundle, Path file) {
        return identity.name().equals(bundle.getSymbolicName())
                && locationOf(file).equals(bundle.getLocation());
    }

    private void checkMayInstall(Identity identity, Optional<Bundle> twin) throws IOException {
        if (identity.role() == Identity.Role.CORE) {
            throw new IOException(
                    identity.name()
                            + " is part of the core, which changes only with the installation");
        }
        Optional<Path> other = twin.flatMap(this::fileOf);
        if (other.isPresent()) {
            throw new IOException(
                    identity + " is installed already, from " + other.get().getFileName());
        }
        if (twin.isPresent() && !identity.isPlugin()) {
            throw new IOException(
                    identity + " is installed already, as bundle " + twin.get().getBundleId());
        }
    }

    private Bundle update(Bundle bundle, Path file) throws BundleException {
        long before = bundle.getLastModified();
        try {
            if (!Jars.runsFrom(bundle, file)) {
                lifeCycle.update(bundle, file);
            }
        } catch (BundleException e) {
            // If only its start has failed, the succession reports that and undoes the update.
            if (bundle.getLastModified() == before) {
                throw e;
            }
        }
        return bundle;
    }

    private void start(Bundle bundle) {
        if (bundle.getState() != Bundle.ACTIVE
                && bundle.getHeaders("").get(Constants.FRAGMENT_HOST) == null) {
            succession.want(bundle);
        }
    }

    private void withdraw(String name) {
        Optional<Bundle> bundle = bundleOf(name);
        placed.remove(name);
        Path displaced = displacedJars.resolve(name);
        try {
            if (bundle.isPresent() && Files.exists(displaced)) {
                lifeCycle.update(bundle.get(), displaced);
            } else if (bundle.isPresent()) {
                lifeCycle.uninstall(bundle.get());
            }
            Files.deleteIfExists(displaced);
        } catch (BundleException | IOException e) {
            LOG.error(
                    "The bundle of {} was not removed: {}",
                    PluginErrors.printable(name),
                    Diagnosis.causeOf(e));
        }
    }

    private Optional<Bundle> bundleOf(String name) {
        return Optional.ofNullable(placed.get(name)).map(place -> context.getBundle(place.bundle));
    }

    private static String locationOf(Path file) {
        return file.toFile().toURI().toString();
    }
}
