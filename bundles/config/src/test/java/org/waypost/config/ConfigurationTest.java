package org.waypost.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.waypost.api.config.ConfigBlock;
import org.waypost.api.config.ConfigChange;
import org.waypost.api.config.ConfigException;
import org.waypost.api.config.ConfigSection;

class ConfigurationTest {
    private final Configuration configuration = new Configuration();
    private final List<String> events = new ArrayList<>();

    /** Records its steps with the value that it read; the value 666 cannot be prepared. */
    private ConfigSection owner(String file, String path, Function<ConfigBlock, Object> reader) {
        return new ConfigSection() {
            @Override
            public String path() {
                return path;
            }

            @Override
            public String file() {
                return file;
            }

            @Override
            public ConfigChange read(ConfigBlock section) {
                String value = String.valueOf(reader.apply(section));
                return new ConfigChange() {
                    @Override
                    public void prepare() throws ConfigException {
                        if (value.equals("666")) {
                            throw new ConfigException(section.location("port"), "in use");
                        }
                        events.add("prepare " + value);
                    }

                    @Override
                    public void commit() {
                        events.add("commit " + value);
                    }

                    @Override
                    public void abandon() {
                        events.add("abandon " + value);
                    }
                };
            }
        };
    }

    private ConfigSection add(String path, Function<ConfigBlock, Object> reader)
            throws ConfigException {
        ConfigSection owner = owner("nfd", path, reader);
        configuration.add(owner);
        return owner;
    }

    private ConfigSection addTransport(String name) throws ConfigException {
        return add(
                "face_system." + name,
                block -> block.isPresent() ? block.integer("port", 6363, 1, 65535) : "off");
    }

    @Test
    void allArePreparedBeforeAnyIsCommittedAndAuthorizationsComeFirst() throws Exception {
        addTransport("tcp");
        add("authorizations", block -> "auth");
        configuration.load("face_system { tcp { port 1 } }");
        assertThat(events).containsExactly("prepare auth", "prepare 1", "commit auth", "commit 1");
    }

    @Test
    void oneFailureToPrepareAbandonsTheRest() throws Exception {
        addTransport("tcp");
        addTransport("udp");
        assertThatThrownBy(
                        () ->
                                configuration.load(
                                        "face_system { tcp { port 1 } udp {\nport 666 } }"))
                .hasMessage("nfd.conf:2: in use");
        assertThat(events).containsExactly("prepare 1", "abandon 1");
    }

    @Test
    void allMistakesAreReportedTogetherInTheOrderOfTheFile() throws Exception {
        addTransport("tcp");
        add("tables", block -> block.choice("cs_policy", "lru", List.of("lru", "fifo")));
        assertThatThrownBy(
                        () ->
                                configuration.load(
                                        "face_system { tcp {\nprot 1\nport 18446744073709551617 }\nupd { } }\ntables { cs_policy lur }\nlgo { }"))
                .message()
                .containsSubsequence(
                        ":2: \"prot\" is not a known key in face_system.tcp. Did you mean \"port\"?",
                        ":3: port \"18446744073709551617\" is not a whole number from 1 to 65535.",
                        ":4: \"upd\"",
                        "Did you mean \"udp\"?",
                        ":5: cs_policy \"lur\" is not allowed. Did you mean \"lru\"?\n  Allowed: lru, fifo.",
                        ":6: \"lgo\" is not a known section. Did you mean \"log\"?");
        assertThat(events).isEmpty();
    }

    @Test
    void aMistakeInEitherFileChangesNeither() throws Exception {
        addTransport("tcp");
        configuration.add(owner("nlsr", "", block -> block.block("general").integer("n", 0, 0, 9)));
        ConfigFile forwarder = ConfigFile.parse("nfd", "face_system { tcp { } }");
        assertThatThrownBy(
                        () ->
                                configuration.load(
                                        List.of(
                                                forwarder,
                                                ConfigFile.parse("nlsr", "general { n 10 }"))))
                .hasMessageStartingWith("nlsr.conf:1:");
        assertThat(events).isEmpty();
        configuration.load(List.of(forwarder));
        assertThat(events).containsExactly("prepare 6363", "commit 6363");
    }

    @Test
    void aKnownSectionWithoutItsPluginIsAWarning() throws Exception {
        ConfigReport report =
                configuration.load(
                        "face_system { ether { mcast yes } netdev_bound { } }\nrib { x }");
        assertThat(report.warnings()).hasSize(2);
        assertThat(report.warnings().get(0))
                .contains(":1: \"face_system.ether\"", "waypost-transport-ether");
        assertThat(report.warnings().get(1)).contains(":2: \"rib\"");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "netdev_bound { rule { } }|only when empty",
                "tcp { } tcp { }|given already",
                "tcp no|takes a block",
                "tcp { port { 1 } }|not a block",
                "tcp { port }|whole number",
                "tcp { port 1 2 }|in quotes"
            })
    void refusesAWrongShape(String text, String cause) throws Exception {
        addTransport("tcp");
        assertThatThrownBy(() -> configuration.load("face_system { " + text + " }"))
                .hasMessageContaining(cause);
    }

    @Test
    void repeatsAndUnknownKeysFollowTheOwnersWishes() throws Exception {
        add("tables", block -> block.firstWins().tolerateUnknownKeys().integer("n", 0, 0, 9));
        addTransport("tcp");
        ConfigReport report =
                configuration.load(
                        "tables { n 1 n 2\nother 3 }\nface_system { tcp { port 4 port 5 } }");
        assertThat(events).endsWith("commit 1", "commit 5");
        assertThat(report.warnings())
                .hasSize(3)
                .anyMatch(warning -> warning.contains(":2: \"other\""));
    }

    @Test
    void aSectionInsideAnotherBelongsToItsOwnOwnerEvenAsAPlainValue() throws Exception {
        add("rib", block -> InfoParserTest.shape(block.entries()));
        add("rib.readvertise_nlsr", block -> block.flag("readvertise_nlsr", false));
        configuration.load("rib { a 1 readvertise_nlsr Yes }");
        assertThat(events).endsWith("commit a=1", "commit true");
        assertThatThrownBy(() -> configuration.load("rib { readvertise_nlsr }"))
                .hasMessageContaining("yes, no");
    }

    @Test
    void aDryRunGivesSettingsThatMeanTheSameAndTouchesNothing() throws Exception {
        addTransport("tcp");
        addTransport("udp");
        add("rib.readvertise_nlsr", block -> block.flag("readvertise_nlsr", false));
        add("tables", block -> block.text("path", "") + block.block("region").entries().size());
        String settings =
                configuration
                        .check(
                                List.of(
                                        ConfigFile.parse(
                                                "nfd",
                                                "face_system { tcp { } } tables { path \"a b\" region { /x } }")))
                        .settings();
        assertThat(InfoParserTest.shape(ConfigFile.parse("nfd", settings).entries()))
                .isEqualTo(
                        "tables{path=a b region{/x}} rib{readvertise_nlsr=no} face_system{tcp{port=6363}}");
        assertThat(events).isEmpty();
    }

    @Test
    void aSuccessorGetsItsSectionFromTheLastGoodFile() throws Exception {
        ConfigSection first = addTransport("tcp");
        addTransport("udp");
        configuration.load("face_system { tcp { port 1 } udp { port 2 } }");
        assertThatThrownBy(() -> configuration.load("face_system { tcp { port 666 } }"))
                .isInstanceOf(ConfigException.class);
        configuration.remove(first);
        events.clear();
        addTransport("tcp");
        assertThat(events).containsExactly("prepare 1", "commit 1");
    }

    @Test
    void aLatecomerThatRefusesItsSectionIsAskedAgainAtTheNextLoad() throws Exception {
        configuration.load("face_system { tcp { prot 1 } }");
        assertThatThrownBy(() -> addTransport("tcp"))
                .hasMessageContaining("Did you mean \"port\"?");
        configuration.load("face_system { tcp { port 1 } }");
        assertThat(events).containsExactly("prepare 1", "commit 1");
    }

    @Test
    void ownersOfOneSectionKnowEachOthersKeys() throws Exception {
        add("rib", block -> block.text("a", ""));
        add("rib", block -> block.text("b", ""));
        configuration.load("rib { a 1 b 2 }");
        add("rib", block -> block.text("c", "3"));
        assertThat(events)
                .containsExactly(
                        "prepare 1", "prepare 2", "commit 1", "commit 2", "prepare 3", "commit 3");
    }

    @Test
    void anOwnerThatThrowsIsNamedAndNothingChanges() throws Exception {
        addTransport("tcp");
        add("tables", block -> List.of().iterator().next());
        assertThatThrownBy(() -> configuration.load("tables { a 1 }"))
                .isInstanceOf(ConfigException.class)
                .hasMessageContaining("the plugin that owns \"tables\" failed");
        assertThat(events).isEmpty();
    }
}
