package org.waypost.routing.nlsr.config;

import static java.time.Duration.ofHours;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.waypost.api.config.ConfigBlock;
import org.waypost.api.config.ConfigChange;
import org.waypost.api.config.ConfigException;
import org.waypost.api.config.ConfigSection;
import org.waypost.config.ConfigFile;
import org.waypost.config.ConfigReport;
import org.waypost.config.Configuration;
import org.waypost.packet.Name;
import org.waypost.routing.nlsr.lsa.NameLsaForm;
import org.waypost.routing.nlsr.state.DiskStorage;
import org.waypost.security.Credential;
import org.waypost.security.KeyType;
import org.waypost.security.SeededRandom;
import org.waypost.security.SigningKey;

class SettingsReaderTest {
    private static final Path ROOT = Path.of(System.getProperty("waypost.root"));
    private static final String MINIMAL =
            """
            general {
              network /ndn
              site /s
              router /%C1.Router/r
            }
            neighbors {
              neighbor {
                name /ndn/t/%C1.Router/r
                face-uri udp://t.example
              }
            }
            hyperbolic {
            }
            advertising {
            }
            security {
              validator {
                trust-anchor {
                  type any
                }
              }
            }
            """;

    @TempDir Path directory;

    private NlsrSettings settings;

    private ConfigReport load(String text) throws ConfigException {
        Configuration configuration = new Configuration();
        configuration.add(
                new ConfigSection() {
                    @Override
                    public String path() {
                        return "";
                    }

                    @Override
                    public String file() {
                        return ROUTING_FILE;
                    }

                    @Override
                    public ConfigChange read(ConfigBlock file) {
                        NlsrSettings read = SettingsReader.read(file, new DiskStorage(directory));
                        return () -> settings = read;
                    }
                });
        return configuration.load(
                List.of(
                        ConfigFile.parse(
                                ConfigSection.ROUTING_FILE, directory.resolve("nlsr.conf"), text)));
    }

    private static String with(String section, String line) {
        return MINIMAL.replaceFirst(section + " \\{", section + " {\n" + line.replace('|', '\n'));
    }

    private void writeCertificates() throws IOException {
        SigningKey key =
                SigningKey.generate(Name.parse("/ndn"), KeyType.ECDSA, new SeededRandom(1));
        for (String name : List.of("root", "site", "operator", "router")) {
            Files.writeString(
                    directory.resolve(name + ".cert"),
                    Credential.selfSigned(key, Instant.EPOCH).certificate().toBase64());
        }
    }

    @ParameterizedTest
    @CsvSource({"nlsr.conf, CURRENT", "nlsr-24.08.conf, RELEASE_24_08"})
    void theSamplesOfNlsrAreReadWithoutAWarning(String sample, NameLsaForm form) throws Exception {
        Path file = ROOT.resolveSibling("shared/samples").resolve(sample);
        assumeTrue(Files.exists(file), "NLSR's sample files are not beside the checkout");
        writeCertificates();

        ConfigReport report =
                load(Files.readString(file).replace("/var/lib/nlsr", directory.toString()));

        assertThat(report.warnings()).isEmpty();
        assertThat(settings.general().form()).isEqualTo(form);
        assertThat(settings.names().router().toString())
                .isEqualTo("/ndn/edu/memphis/%C1.Router/cs/pollux");
        assertThat(settings.neighbours())
                .extracting(NlsrSettings.NeighbourSettings::cost)
                .containsExactly(25.0, 30.0);
        assertThat(settings.advertised())
                .hasSize(2)
                .containsEntry(Name.parse("/ndn/edu/memphis/cs/netlab"), 0L);
        assertThat(settings.maxFaces()).isEqualTo(3);
        assertThat(settings.security().published()).hasSize(1);
    }

    @Test
    void theShippedFileIsReadWithoutAWarning() throws Exception {
        writeCertificates();

        assertThat(load(Files.readString(ROOT.resolve("conf/nlsr.conf"))).warnings()).isEmpty();
        assertThat(settings.security().routing().acceptsAny()).isFalse();
    }

    @Test
    void theDefaultsAreThoseOfNlsr() throws Exception {
        load(MINIMAL);

        assertThat(settings.general())
                .isEqualTo(
                        new NlsrSettings.General(
                                settings.names(),
                                ofMinutes(30),
                                ofHours(1),
                                ofSeconds(4),
                                "psync",
                                ofSeconds(60),
                                directory,
                                NameLsaForm.CURRENT,
                                NlsrSettings.Timers.FAST));
        assertThat(settings.hello())
                .isEqualTo(new NlsrSettings.Hello(3, ofSeconds(1), ofSeconds(60), ofSeconds(10)));
        assertThat(settings.calculationInterval()).isEqualTo(ofSeconds(15));
        assertThat(settings.neighbours().get(0).cost()).isEqualTo(10);
    }

    @Test
    void aSettingOverridesTheFormOfTheFile() throws Exception {
        load(with("general", "name-lsa-form 24.08"));

        assertThat(settings.general().form()).isEqualTo(NameLsaForm.RELEASE_24_08);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "neighbors; first-hello-interval 10; \"first-hello-interval\" is not a known key",
                "neighbors; hello-interval soon; 60 is used",
                "neighbors; neighbor {|name /ndn/t/%C1.Router/r|face-uri udp://u|}; listed already",
                "advertising; prefx /a; \"prefx\" is ignored",
                "security; cert-to-publsh a.cert; Did you mean \"cert-to-publish\""
            })
    void whatNlsrPassesOverIsAWarning(String section, String line, String warning)
            throws Exception {
        assertThat(load(with(section, line)).warnings())
                .singleElement()
                .asString()
                .contains(warning);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "general; lsa-refresh-time 5; nlsr.conf:2: lsa-refresh-time \"5\" is not a whole number from 240 to 7200",
                "general; router-dead-interval 1800; from 1801 to",
                "general; state-dir missing; missing does not exist",
                "general; network /; a name here has 1 to 32 components",
                "neighbor; link-cost -1; it is negative",
                "neighbor; link-cost NaN; expected a number",
                "neighbor; face-uri host; not a face URI",
                "neighbors; neighbor {|name /n|}; face-uri is required",
                "hyperbolic; state ON|angle 1; radius is required",
                "hyperbolic; state on|radius 1|angle ,; expected a number",
                "advertising; /a; /a needs a whole number as its cost",
                "security; cert-to-publish gone.cert; gone.cert does not exist"
            })
    void aMistakeIsNamed(String section, String line, String problem) {
        assertThatThrownBy(() -> load(with(section, line))).hasMessageContaining(problem);
    }

    @Test
    void anEmptyFileListsWhatIsRequired() {
        assertThatThrownBy(() -> load(""))
                .hasMessageContainingAll("network is required", "security.validator is required");
    }
}
