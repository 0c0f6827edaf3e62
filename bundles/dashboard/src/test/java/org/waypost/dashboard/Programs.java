package org.waypost.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** Finds the programs that tests need. */
final class Programs {
    private Programs() {}

    /** Skips the test without it, or fails it when CI is true. */
    static String require(String name) {
        Optional<Path> found =
                Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                        .map(directory -> Path.of(directory, name))
                        .filter(Files::isExecutable)
                        .findFirst();
        if ("true".equals(System.getenv("CI"))) {
            assertThat(found).as("CI must provide " + name).isPresent();
        }
        Assumptions.assumeTrue(found.isPresent(), "needs the program " + name);
        return found.orElseThrow().toString();
    }
}
