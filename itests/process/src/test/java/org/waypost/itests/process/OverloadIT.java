package org.waypost.itests.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.waypost.bench.overload.Kind;
import org.waypost.bench.overload.Outcome;
import org.waypost.bench.overload.Testbed;
import org.waypost.itests.Distribution;
import org.waypost.itests.Prerequisites;

/** The floods of {@code itests/bench overload}, each only until it has met the router's limit. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class OverloadIT {
    private static Testbed bed;

    @BeforeAll
    static void start(@TempDir Path directory) throws IOException {
        Prerequisites.program("prlimit");
        Path launcher = Distribution.home().resolve("bin/waypost");
        bed = new Testbed(new Testbed.Setup(launcher, "512m", 1024, true), directory);
        bed.start();
    }

    @AfterAll
    static void stop() throws IOException {
        if (bed != null) {
            bed.close();
        }
    }

    @ParameterizedTest
    @EnumSource
    @Order(1)
    void othersAreServedDuringAFlood(Kind kind) throws IOException {
        assertThat(bed.run(kind, Duration.ZERO)).matches(Outcome::holds);
    }

    @Test
    @Order(2)
    void afterwardsMemoryIsBackAtItsLevelAndNoErrorWasLogged() throws IOException {
        double before = bed.heapMebibytes();
        assertThat(bed.returnsToItsLevel())
                .as("from %.1f to %.1f MiB", before, bed.heapMebibytes())
                .isTrue();
        assertThat(bed.errors()).isEmpty();
    }
}
