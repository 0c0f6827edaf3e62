package org.waypost.boot;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.waypost.api.config.ConfigException;
import org.waypost.config.Configuration;

@SuppressWarnings("JdkObsolete")
class LogLevelsTest {
    private final Hashtable<String, Object> properties = new Hashtable<>();
    private final List<Boolean> changed = new ArrayList<>();
    private final Configuration configuration = new Configuration();

    @BeforeEach
    void startFromTheShippedFile() throws IOException, ConfigException {
        Path file =
                Path.of(
                        System.getProperty("waypost.root"),
                        "runtime/distribution/src/main/etc/org.ops4j.pax.logging.cfg");
        Properties shipped = new Properties();
        try (Reader in = Files.newBufferedReader(file)) {
            shipped.load(in);
        }
        shipped.forEach((key, value) -> properties.put((String) key, value));
        properties.put("felix.fileinstall.filename", file.toUri().toString());
        configuration.add(
                new LogSection(levels -> changed.add(LogLevels.replace(properties, levels))));
    }

    @Test
    void theDefaultLevelsNeedNoNewConfiguration() throws ConfigException {
        configuration.load("");
        configuration.load("log { default_level INFO }");

        assertThat(changed).containsExactly(false, false);
    }

    @Test
    void otherLevelsAreSetOnceAndNeverWrittenToTheFile() throws ConfigException {
        Map<String, Object> shipped = Map.copyOf(properties);

        configuration.load("log { FibManager DEBUG }");
        configuration.load("log { FibManager DEBUG }");
        assertThat(properties)
                .containsValue("org.waypost.management.fib")
                .doesNotContainKey("felix.fileinstall.filename");

        configuration.load("");
        assertThat(changed).containsExactly(true, false, true);
        assertThat(shipped).containsAllEntriesOf(properties);
    }
}
