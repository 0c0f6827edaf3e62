package org.waypost.plugins.bundle;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.Version;

/** The jar files behind bundles. OSGi gives no access to them, so this knows Felix's cache. */
public final class Jars {
    private static final Pattern REVISION = Pattern.compile("version(\\d+)\\.(\\d+)");

    private Jars() {}

    /** The jar that a bundle now runs from, if the framework has a copy. */
    public static Optional<Path> of(Bundle bundle) {
        String cache =
                FrameworkUtil.getBundle(Jars.class)
                        .getBundleContext()
                        .getProperty(Constants.FRAMEWORK_STORAGE);
        File[] revisions =
                new File(cache, "bundle" + bundle.getBundleId())
                        .listFiles((directory, name) -> REVISION.matcher(name).matches());
        return Stream.of(revisions == null ? new File[0] : revisions)
                .max(
                        Comparator.comparing(
                                revision ->
                                        new Version(
                                                revision.getName().substring("version".length()))))
                .map(revision -> revision.toPath().resolve("bundle.jar"))
                .filter(Files::isRegularFile);
    }

    public static boolean wasUpdated(Bundle bundle) {
        return of(bundle).filter(jar -> !jar.endsWith("version0.0/bundle.jar")).isPresent();
    }

    /**
     * Saves the jar of a bundle as last modified at {@code revision}. Returns false, and changes
     * nothing, if an update came in between.
     */
    public static boolean save(Bundle bundle, long revision, Path copy) throws IOException {
        int state = bundle.getState();
        Optional<Path> jar = of(bundle);
        if (jar.isEmpty()) {
            return false;
        }
        Files.createDirectories(requireNonNull(copy.getParent()));
        Path draft = copy.resolveSibling(copy.getFileName() + ".new");
        Files.deleteIfExists(draft);
        try {
            link(jar.get(), draft);
            if (bundle.getLastModified() != revision || bundle.getState() != state) {
                return false;
            }
            Files.move(draft, copy, StandardCopyOption.ATOMIC_MOVE);
            return true;
        } catch (NoSuchFileException replacedMeanwhile) {
            return false;
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** Whether a bundle runs from what this file holds. */
    public static boolean runsFrom(Bundle bundle, Path file) {
        try {
            Optional<Path> jar = of(bundle);
            return jar.isPresent()
                    && (Files.isSameFile(jar.get(), file)
                            || contents(jar.get()).equals(contents(file)));
        } catch (IOException missingOrNoJar) {
            return false;
        }
    }

    /** Felix never writes to a jar again, so a link is as good as a copy. */
    private static void link(Path jar, Path copy) throws IOException {
        try {
            Files.createLink(copy, jar);
        } catch (IOException | UnsupportedOperationException noLinksHere) {
            Files.copy(jar, copy);
        }
    }

    /** Leaves out the header that Karaf writes into a jar when it updates a bundle. */
    private static Map<Object, Object> contents(Path file) throws IOException {
        Map<Object, Object> contents = new HashMap<>();
        try (JarFile jar = new JarFile(file.toFile(), false)) {
            jar.stream()
                    .filter(entry -> !entry.isDirectory())
                    .forEach(entry -> contents.put(entry.getName(), entry.getCrc()));
            if (jar.getManifest() != null) {
                contents.putAll(jar.getManifest().getMainAttributes());
            }
        }
        contents.remove(JarFile.MANIFEST_NAME);
        contents.remove(new Attributes.Name(Constants.BUNDLE_UPDATELOCATION));
        return contents;
    }
}
