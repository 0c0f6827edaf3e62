package org.waypost.launcher;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.waypost.config.InfoText;

/**
 * Karaf's working files in the state directory. They are made anew whenever the installation has
 * changed or moved, or a start was cut short, so that no stale bundle runs.
 */
final class KarafFiles {
    static final String DIRECTORY = "karaf";

    /** For native libraries that are unpacked at each start, and for the log. */
    private static final long WORKING_SPACE = 4 << 20;

    private static final int BUNDLE_INFO_LINES = 6;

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

    /** The plugins bundle puts back what an operator had installed. */
    void prepare() throws IOException, Refusal {
        boolean reusable = Files.exists(stamp()) && Files.readString(stamp()).equals(fingerprint);
        Optional<Path> damaged = reusable ? fileCutShort() : Optional.empty();
        FileTrees.delete(data().resolve("tmp"));
        if (reusable && damaged.isEmpty()) {
            state.requireSpace(WORKING_SPACE);
        } else {
            // Before anything is removed, so that the former installation can still start.
            state.requireSpace(
                    WORKING_SPACE
                            + Math.max(
                                    0,
                                    FileTrees.size(installation.repository())
                                            - FileTrees.size(root)));
            damaged.ifPresent(
                    file ->
                            System.err.println(
                                    "warning: "
                                            + InfoText.printable(file.toString())
                                            + " was cut short, as by a full disk, so Karaf's files are made anew."));
            Files.deleteIfExists(stamp());
            FileTrees.delete(root);
            FileTrees.copy(installation.etc(), etc());
            FileTrees.copy(overrides(), etc());
        }
        Files.createDirectories(data().resolve("tmp"));
    }

    /** Karaf rewrites these in place, and would start without what a damaged one describes. */
    private Optional<Path> fileCutShort() throws IOException {
        for (Path file : FileTrees.files(root)) {
            boolean cutShort =
                    switch (String.valueOf(file.getFileName())) {
                        case "bundle.info" -> textOf(file).lines().count() < BUNDLE_INFO_LINES;
                        case "bundle.id", "revision.location" -> Files.size(file) == 0;
                        case "state.json", "digraph.json" -> !isClosed(textOf(file));
                        default ->
                                file.startsWith(etc())
                                        && Files.size(file) == 0
                                        && hasText(etc().relativize(file));
                    };
            if (cutShort) {
                return Optional.of(file);
            }
        }
        return Optional.empty();
    }

    private boolean hasText(Path setting) {
        Path override = overrides().resolve(setting);
        return (Files.exists(override) ? override : installation.etc().resolve(setting))
                        .toFile()
                        .length()
                > 0;
    }

    private static boolean isClosed(String json) {
        String bare = json.replaceAll("\"(?:[^\"\\\\]++|\\\\.)*+\"", "");
        return !bare.isBlank() && bare.replace("{", "").length() == bare.replace("}", "").length();
    }

    private static String textOf(Path file) throws IOException {
        return Files.readString(file, StandardCharsets.ISO_8859_1);
    }

    /** Call it once Karaf has installed everything. A failure only makes the next start slower. */
    void markComplete() {
        try {
            if (!Files.exists(stamp())) {
                FileTrees.writeAtomically(stamp(), fingerprint);
            }
        } catch (IOException e) {
            System.err.println(
                    "warning: "
                            + InfoText.printable(
                                    stamp() + " was not written: " + Refusal.describe(e)));
        }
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
}
