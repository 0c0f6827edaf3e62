package org.waypost.bench.overload;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.waypost.bench.Processes;
import picocli.CommandLine.Option;

/** A benchmark that starts its routers in a new directory, and keeps that only if it fails. */
abstract class Rig implements Callable<Integer> {
    @Option(
            names = "--launcher",
            description = "A distribution's bin/waypost, in place of the checkout's.")
    @Nullable Path launcher;

    /** Returns whether the router passed. */
    abstract boolean measure(Path waypost, Path directory) throws IOException;

    @Override
    public final Integer call() throws IOException, InterruptedException {
        Path waypost = launcher == null ? Processes.builtLauncher() : launcher.toAbsolutePath();
        Path directory = Files.createTempDirectory("waypost-bench");
        boolean passed = false;
        try {
            passed = measure(waypost, directory);
            return passed ? 0 : 1;
        } finally {
            if (passed) {
                Processes.deleteTree(directory);
            } else {
                System.err.println("The logs and the last heap histogram are under " + directory);
            }
        }
    }
}
