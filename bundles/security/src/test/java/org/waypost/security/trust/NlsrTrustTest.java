package org.waypost.security.trust;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.waypost.packet.Data;
import org.waypost.packet.Interest;
import org.waypost.packet.InterestBuilder;
import org.waypost.packet.Name;
import org.waypost.security.Certificate;
import org.waypost.security.Credential;
import org.waypost.security.Keys;
import org.waypost.security.SeededRandom;

/** The five-level model, with our own rules and with those of NLSR's sample files. */
class NlsrTrustTest {
    private static final String OURS = "ours";
    private static final String A = "/ndn/a/%C1.Router/r";
    private static final String LSA_OF_A =
            "/localhop/ndn/nlsr/LSA/a/%C1.Router/r/NAME/%01/v=1/seg=0";

    @TempDir Path directory;

    static List<String> rules() {
        return List.of(OURS, "samples/nlsr.conf", "samples/nlsr-24.08.conf");
    }

    @ParameterizedTest
    @MethodSource("rules")
    void recordedHellosAndLsasAreValid(String rules) throws Exception {
        Bench bench = new Bench(Instant.ofEpochSecond(1_797_731_957));
        List<Data> recorded = recorded();
        bench.published.addAll(recorded);
        Validator validator =
                new Validator(
                        bench.runtime,
                        schema(rules, "validator", Certificate.of(recorded.get(0))),
                        bench);
        List<Data> signed =
                recorded.stream().filter(data -> data.contentType() != Data.KEY).toList();

        assertThat(signed).hasSize(7);
        for (Data data : signed) {
            Verdict verdict = bench.verdict(validator, data);
            assertThat(verdict.chain()).as(verdict.toString()).hasSize(5);
            byte[] changed = data.wire().clone();
            changed[changed.length - 1] ^= 1;
            assertThat(bench.verdict(validator, Data.decode(changed)).failure())
                    .contains(Failure.BAD_SIGNATURE);
        }
        assertThat(bench.requests).hasSize(12);

        bench.time.advance(Duration.ofDays(366));
        assertThat(bench.verdict(validator, signed.get(0)).failure()).contains(Failure.EXPIRED);
    }

    @ParameterizedTest
    @MethodSource("rules")
    void onlyTheRoutersOwnChainSignsItsLsa(String rules) throws Exception {
        Bench bench = new Bench(Keys.NOW);
        NlsrHierarchy network = hierarchy(1);
        Validator validator =
                new Validator(
                        bench.runtime,
                        schema(rules, "validator", network.root().certificate()),
                        bench);
        NlsrHierarchy.Router a = publish(bench, network.router(Name.parse(A)));
        NlsrHierarchy.Router b = publish(bench, network.router(Name.parse("/ndn/b/%C1.Router/r")));
        NlsrHierarchy foreign = hierarchy(2);
        bench.publish(foreign.root());
        SecureRandom random = new SeededRandom(3);
        Function<Credential, Optional<Failure>> lsaUnder =
                router -> {
                    Credential instance =
                            bench.publish(
                                    NlsrHierarchy.instance(
                                            bench.publish(router), Keys.NOW, random));
                    return bench.verdict(validator, Keys.data(LSA_OF_A, instance)).failure();
                };

        assertThat(lsaUnder.apply(a.key())).isEmpty();
        assertThat(lsaUnder.apply(b.key())).contains(Failure.WRONG_SIGNER);
        assertThat(lsaUnder.apply(Keys.issue(b.operator(), A))).contains(Failure.WRONG_SIGNER);
        assertThat(lsaUnder.apply(publish(bench, foreign.router(Name.parse(A))).key()))
                .contains(Failure.UNKNOWN_SIGNER);
        assertThat(bench.verdict(validator, Keys.data(LSA_OF_A, a.key())).failure())
                .contains(Failure.WRONG_SIGNER);
    }

    @ParameterizedTest
    @MethodSource("rules")
    void anOperatorMayUpdatePrefixesAndARouterMayNot(String rules) throws Exception {
        Bench bench = new Bench(Keys.NOW);
        NlsrHierarchy.Router a = publish(bench, hierarchy(1).router(Name.parse(A)));
        Validator validator =
                new Validator(
                        bench.runtime,
                        schema(rules, "prefix-update-validator", a.site().certificate()),
                        bench);
        InterestBuilder advertise =
                Interest.builder(Name.parse("/localhost/nlsr/prefix-update/advertise/x"));
        long now = Keys.NOW.toEpochMilli();

        assertThat(
                        bench.time
                                .await(
                                        validator.validate(
                                                advertise.signInName(a.operator(), now, 1)))
                                .isValid())
                .isTrue();
        assertThat(
                        bench.time
                                .await(validator.validate(advertise.signInName(a.key(), now, 1)))
                                .failure())
                .contains(Failure.WRONG_SIGNER);
    }

    @Test
    void aHierarchyInMemoryIsRepeatableAndBringsItsSchema() {
        Bench bench = new Bench(Keys.NOW);
        NlsrHierarchy network = hierarchy(1);
        NlsrHierarchy.Router a = publish(bench, network.router(Name.parse(A)));
        Credential instance =
                bench.publish(NlsrHierarchy.instance(a.key(), Keys.NOW, new SeededRandom(3)));

        assertThat(
                        bench.verdict(
                                        new Validator(bench.runtime, network.schema(), bench),
                                        Keys.data(LSA_OF_A, instance))
                                .isValid())
                .isTrue();
        assertThat(hierarchy(1).router(Name.parse(A)).certificates()).isEqualTo(a.certificates());
        assertThat(network.router(Name.parse(A + "2")).operator()).isSameAs(a.operator());
    }

    private static NlsrHierarchy hierarchy(long seed) {
        return NlsrHierarchy.create(
                Name.parse("/ndn"), Keys.YEAR, Keys.NOW, new SeededRandom(seed));
    }

    private static NlsrHierarchy.Router publish(Bench bench, NlsrHierarchy.Router router) {
        router.certificates().forEach(certificate -> bench.published.add(certificate.data()));
        return router;
    }

    private TrustSchema schema(String rules, String section, Certificate anchor) throws Exception {
        String text =
                rules.equals(OURS)
                        ? NlsrHierarchy.securitySection()
                        : Files.readString(Keys.shared(rules));
        Files.writeString(
                directory.resolve(section.equals("validator") ? "root.cert" : "site.cert"),
                anchor.toBase64());
        return TrustSchema.parse(
                Bench.inside(
                        Bench.nodes(directory.resolve("nlsr.conf"), text), "security", section));
    }

    private static List<Data> recorded() throws Exception {
        List<Data> packets = new ArrayList<>();
        try (InputStream in = Keys.class.getResourceAsStream("nlsr-link.txt")) {
            for (String line :
                    new String(in.readAllBytes(), StandardCharsets.UTF_8)
                            .lines()
                            .skip(1)
                            .toList()) {
                packets.add(Data.decode(Base64.getDecoder().decode(line)));
            }
        }
        return packets;
    }
}
