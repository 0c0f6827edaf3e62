package org.waypost.dashboard.osgi;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Whether the router can still write to its state directory. */
final class StateSpace {
    private static final long LEAST_FREE = 1 << 20;

    private StateSpace() {}

    static List<String> problems(Path state) {
        File directory = state.toFile();
        if (!Files.isWritable(state)) {
            return List.of("the state directory is not writable");
        }
        // A file system without a size, such as ramfs, reports none free.
        return directory.getUsableSpace() < LEAST_FREE && directory.getTotalSpace() > 0
                ? List.of("the state directory is full")
                : List.of();
    }
}
