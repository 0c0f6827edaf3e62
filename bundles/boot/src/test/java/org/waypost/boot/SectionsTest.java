package org.waypost.boot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.waypost.api.config.ConfigException;
import org.waypost.config.Configuration;

class SectionsTest {
    private final Configuration configuration = new Configuration();
    private final List<Map<String, String>> levels = new ArrayList<>();

    @BeforeEach
    void addOwners() throws ConfigException {
        configuration.add(new LogSection(levels::add));
        configuration.add(new GeneralSection("ndn", "daemon"));
    }

    @Test
    void modulesMapOntoLoggersAndTheMostDetailedLevelWins() throws Exception {
        configuration.load(
                "log { default_level none nfd.Forwarder TRACE ContentStore warn FibManager DEBUG io.netty INFO }");
        assertThat(levels)
                .containsExactly(
                        Map.of(
                                "org.waypost",
                                "OFF",
                                "org.waypost.forwarder",
                                "TRACE",
                                "org.waypost.management.fib",
                                "DEBUG",
                                "io.netty",
                                "INFO"));
    }

    @Test
    void aMisspeltModuleIsAWarningAndAMisspeltLevelAnError() throws Exception {
        assertThat(configuration.load("log { Fowarder DEBUG }").warnings())
                .singleElement()
                .asString()
                .contains("Did you mean \"Forwarder\"?");
        assertThat(levels).containsExactly(Map.of("org.waypost", "INFO"));
        assertThatThrownBy(() -> configuration.load("log { Forwarder DEBGU }"))
                .hasMessageContaining("Did you mean \"DEBUG\"?");
    }

    @Test
    void onlyThePresentUserAndGroupAreAccepted() throws Exception {
        assertThat(configuration.load("general { user ndn group daemon }").warnings()).isEmpty();
        assertThatThrownBy(() -> configuration.load("general {\nuser nobody\ngroup nogroup }"))
                .hasMessageContainingAll(
                        ":2: user \"nobody\"", "User=", ":3: group \"nogroup\"", "Group=");
    }
}
