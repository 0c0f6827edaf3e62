package org.waypost.launcher;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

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

    /** The plugins bundle puts back what an operator had installed. */
    void prepare() throws IOException {
        if (!Files.exists(stamp()) || !Files.readString(stamp()).equals(fingerprint)) {
            Files.deleteIfExists(stamp());

            FileTrees.delete(root);
            FileTrees.copy(installation.etc(), etc());
            FileTrees.copy(overrides(), etc());
        }
        FileTrees.delete(data().resolve("tmp"));
        Files.createDirectories(data().resolve("tmp"));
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
}
