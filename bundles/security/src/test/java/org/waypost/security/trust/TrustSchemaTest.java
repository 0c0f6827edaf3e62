package org.waypost.security.trust;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.waypost.api.config.ConfigException;
import org.waypost.packet.Interest;
import org.waypost.packet.InterestBuilder;
import org.waypost.packet.Name;
import org.waypost.security.Credential;
import org.waypost.security.Keys;

class TrustSchemaTest {
    private final Bench bench = new Bench(Keys.NOW);
    private final Credential alice = Keys.root("/org/alice");

    @ParameterizedTest
    @CsvSource({
        "name /org relation is-prefix-of, true",
        "name /org/alice relation equal, true",
        "name /org relation equal, false",
        "name /org/alice relation is-strict-prefix-of, false",
        "NAME /org Relation IS-STRICT-PREFIX-OF, true",
        "regex ^<org><alice><KEY><><self><>$, true",
        "regex ^<org><alice>$, false",
        "hyper-relation { k-regex ^<org>(<>) k-expand \\\\1 h-relation is-prefix-of p-regex ^<blog>(<>*) p-expand \\\\1 }, true",
        "hyper-relation { k-regex ^<org>(<>) k-expand \\\\1 h-relation equal p-regex ^<blog>(<>*) p-expand \\\\1 }, false"
    })
    void keyLocatorConditions(String condition, boolean passes) throws Exception {
        String rule =
                "rule { id r for data checker { type customized key-locator { type name %s } } }";

        assertThat(failure(rule.formatted(condition), "/blog/alice/1"))
                .isEqualTo(passes ? Optional.empty() : Optional.of(Failure.WRONG_SIGNER));
    }

    @Test
    void theFirstCoveringRuleDecidesAndOneCheckerSuffices() throws Exception {
        String rules =
                """
                rule { id strict for data
                  filter { type name name /org/alice/secret relation is-prefix-of }
                  filter { type name regex <private>$ }
                  checker { type hierarchical sig-type rsa-sha256 } }
                rule { id rest for data
                  filter { type name name /org relation is-prefix-of }
                  checker { type hierarchical sig-type ed25519 }
                  checker { type hierarchical } }
                """;

        assertThat(failure(rules, "/org/alice/secret/1")).contains(Failure.WRONG_SIGNER);
        assertThat(failure(rules, "/org/alice/private")).contains(Failure.WRONG_SIGNER);
        assertThat(failure(rules, "/org/alice/1")).isEmpty();
        assertThat(failure(rules, "/com")).contains(Failure.NO_RULE);
    }

    @Test
    void aFilterThatGivesUpDoesNotFallThroughToALooserRule() throws Exception {
        String rules =
                "rule { id r for data filter { type name regex <(.*a){20}b> } checker { type hierarchical } }\n"
                        + Bench.HIERARCHY;

        assertThat(failure(rules, "/org/alice/" + "a".repeat(100))).contains(Failure.LIMIT);
    }

    @Test
    void allMistakesAreReportedWithTheirLines() {
        String text =
                """
                rule { id r
                  for dta
                  filter { type name
                    regex ^<a }
                  checker { type customized
                    sig-typ rsa-sha256 }
                }
                trust-anchor { type file
                  file-name missing.cert }
                trust-anchor { type dir dir x
                  refresh 10 }
                trust-ancor { type any }
                rule { id s for data checker { type customized key-locator { type name hyper-relation {
                  k-regex <a> k-expand \\\\2 h-relation equal p-regex <a> p-expand \\\\0 } } } }
                """;

        assertThatThrownBy(() -> Bench.schema(text))
                .hasMessageContaining(
                        "test.conf:2: for \"dta\": not one of data, interest. Did you mean \"data\"?")
                .hasMessageContaining("test.conf:4: regex \"^<a\": a < is not closed")
                .hasMessageContaining("test.conf:5: this checker needs \"key-locator\"")
                .hasMessageContaining(
                        "test.conf:6: \"sig-typ\" does not belong in this checker. Did you mean \"sig-type\"?")
                .hasMessageFindingMatch(
                        "test.conf:9: trust anchor .*missing.cert: cannot be read: no such file")
                .hasMessageContaining(
                        "test.conf:11: refresh \"10\": not a whole number with h, m or s")
                .hasMessageFindingMatch("test.conf:12: .*Did you mean \"trust-anchor\"")
                .hasMessageContaining("test.conf:14: k-expand \"\\2\": the regex has no group 2");
    }

    @Test
    void theSectionsOfNfdsSampleAreRead(@TempDir Path directory) throws Exception {
        String sample = Files.readString(Keys.shared("samples/nfd.conf"));
        assertThat(
                        TrustSchema.parse(
                                        Bench.inside(
                                                Bench.nodes(directory, sample),
                                                "rib",
                                                "localhost_security"))
                                .acceptsAny())
                .isTrue();

        // The section for a hub is there as a comment.
        Matcher hub = Pattern.compile("(?ms)^  ; localhop_security$.*?^  ; }").matcher(sample);
        assertThat(hub.find()).isTrue();
        String text =
                hub.group()
                        .replaceAll("(?m)^  ;", "")
                        .replaceAll("file-name \\S+", "file-name a.cert");
        Files.writeString(directory.resolve("a.cert"), alice.certificate().toBase64());
        TrustSchema schema =
                TrustSchema.parse(
                        Bench.inside(
                                Bench.nodes(directory.resolve("nfd.conf"), text),
                                "localhop_security"));
        Validator validator = new Validator(bench.runtime, schema, bench);
        Credential laptop = bench.publish(Keys.issue(alice, "/org/alice/laptop"));
        InterestBuilder register = Interest.builder(Name.parse("/localhop/nfd/rib/register/x"));
        long now = Keys.NOW.toEpochMilli();

        assertThat(
                        bench.time
                                .await(validator.validate(register.sign(laptop, now, new byte[8])))
                                .isValid())
                .isTrue();
        assertThat(
                        bench.time
                                .await(validator.validate(register.signInName(laptop, now + 1, 1)))
                                .isValid())
                .isTrue();
    }

    private Optional<Failure> failure(String rules, String name) throws ConfigException {
        String anchor =
                "\ntrust-anchor { type base64 base64-string \"%s\" }"
                        .formatted(alice.certificate().toBase64().replace("\n", ""));
        return bench.verdict(
                        new Validator(bench.runtime, Bench.schema(rules + anchor)),
                        Keys.data(name, alice))
                .failure();
    }
}
