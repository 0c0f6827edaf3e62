package org.waypost.launcher;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;

/**
 * Karaf's working files in the state directory. They are made anew whenever the installation has
 * changed or moved, or a start was cut short, so that no stale bundle runs.
 */
final class KarafFiles {
    static final String DIRECTORY = "karaf";

    private final Installation installation;
    private final StateDirectory state;
    private final Path root;
    private final String fingerprint;

    KarafFiles(Installation installation, StateDirectory state) throws IOException {
        this.installation = installation;
        this.state = state;
        root = state.root().resolve(DIRECTORY);
        fingerprint = fingerprint();
    }

    Path etc() {
        return root.resolve("etc");
    }

    Path data() {
        return root.resolve("data");
    }

    /** Gives the bundles that it moved to {@code deploy/}. */
    List<Path> prepare() throws IOException {
        List<Path> rescued = List.of();
        if (!Files.exists(stamp()) || !Files.readString(stamp()).equals(fingerprint)) {
            Files.deleteIfExists(stamp());
            rescued = rescueBundles();
            FileTrees.delete(root);
            FileTrees.copy(installation.etc(), etc());
            FileTrees.copy(overrides(), etc());
        }
        FileTrees.delete(data().resolve("tmp"));
        Files.createDirectories(data().resolve("tmp"));
        return rescued;
    }

    /** Call it once Karaf has installed everything. */
    void markComplete() throws IOException {
        FileTrees.writeAtomically(stamp(), fingerprint);
    }

    private Path stamp() {
        return root.resolve("installation");
    }

    private Path overrides() {
        return state.root().resolve("etc");
    }

    private String fingerprint() throws IOException {
        StringBuilder text =
                new StringBuilder(state.root() + "\n" + Runtime.version().feature() + "\n");
        for (Path tree : List.of(installation.etc(), installation.repository(), overrides())) {
            for (Path file : FileTrees.files(tree)) {
                text.append(file)
                        .append(' ')
                        .append(Files.size(file))
                        .append(' ')
                        .append(Files.getLastModifiedTime(file))
                        .append('\n');
            }
        }
        return text.toString();
    }

    /** A bundle that was installed from the console may exist nowhere but in Felix's cache. */
    private List<Path> rescueBundles() throws IOException {
        List<Path> rescued = new ArrayList<>();
        for (Path info : FileTrees.files(data().resolve("cache"))) {
            List<String> lines =
                    info.endsWith("bundle.info") ? Files.readAllLines(info) : List.of();
            if (lines.size() > 2
                    && isFromConsole(lines.get(1))
                    && !lines.get(2).equals(String.valueOf(Bundle.UNINSTALLED))) {
                Optional<Path> newest =
                        FileTrees.files(requireNonNull(info.getParent())).stream()
                                .filter(file -> file.endsWith("bundle.jar"))
                                .max(
                                        Comparator.comparingLong(
                                                file -> file.toFile().lastModified()));
                if (newest.isPresent()) {
                    String name =
                            lines.get(1)
                                    .replaceFirst(".*/", "")
                                    .replaceFirst("\\.jar$", "")
                                    .replaceAll("[^\\w.-]", "_");
                    Path jar =
                            state.deploy()
                                    .resolve("installed-" + lines.get(0) + "-" + name + ".jar");
                    rescued.add(Files.copy(newest.get(), jar, StandardCopyOption.REPLACE_EXISTING));
                }
            }
        }
        return rescued;
    }

    private boolean isFromConsole(String location) {
        if (location.startsWith("mvn:") || location.startsWith("wrap:mvn:")) {
            return false;
        }
        File[] deployed = state.deploy().toFile().listFiles();
        boolean inDeploy =
                deployed != null
                        && Stream.of(deployed)
                                .anyMatch(
                                        jar ->
                                                location.endsWith(
                                                        jar.toURI()
                                                                .getRawPath()
                                                                .replaceFirst(".*/", "/deploy/")));
        return !inDeploy && !location.contains(state.deploy().toFile().toURI().getRawPath());
    }
}
