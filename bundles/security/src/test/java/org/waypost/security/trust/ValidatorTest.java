package org.waypost.security.trust;

import static org.assertj.core.api.Assertions.assertThat;
import static org.waypost.security.Keys.NOW;
import static org.waypost.security.Keys.YEAR;
import static org.waypost.security.Keys.data;
import static org.waypost.security.Keys.issue;
import static org.waypost.security.Keys.key;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.waypost.packet.Data;
import org.waypost.packet.Interest;
import org.waypost.packet.LinkHeaders;
import org.waypost.packet.Name;
import org.waypost.packet.SignatureInfo;
import org.waypost.packet.Signer;
import org.waypost.packet.ValidityPeriod;
import org.waypost.security.Certificate;
import org.waypost.security.Credential;
import org.waypost.security.KeyType;
import org.waypost.security.Keys;
import org.waypost.security.SeededRandom;
import org.waypost.security.SigningKey;

class ValidatorTest {
    private final Bench bench = new Bench(NOW);
    private final Credential root = Keys.root("/net");
    private final Credential site = bench.publish(issue(root, "/net/site"));
    private final Credential user = bench.publish(issue(site, "/net/site/user"));
    private final Data packet = data("/net/site/user/x", user);
    private Validator validator;

    @BeforeEach
    void makeValidator() throws Exception {
        validator = bench.validator(Bench.HIERARCHY, root);
    }

    @Test
    void concurrentPacketsShareEachFetchAndLaterOnesNeedNone() {
        List<Certificate> seen = new ArrayList<>();
        validator.observe(seen::add);
        var first = validator.validate(from(300, packet));
        var second = validator.validate(from(301, packet));

        assertThat(bench.time.await(first).chain())
                .containsExactly(user.certificate(), site.certificate(), root.certificate());
        assertThat(bench.time.await(second).isValid()).isTrue();
        assertThat(validator.validate(data("/net/site/user/y", user.key())).join().isValid())
                .isTrue();
        assertThat(bench.requests).hasSize(2);
        assertThat(seen).containsExactly(site.certificate(), user.certificate());
        assertThat(validator.find(site.key().name())).contains(site.certificate());
        assertThat(validator.find(Name.parse("/net/site"))).isEmpty();
    }

    @Test
    void aSilentFaceDoesNotSpoilAPacketFromAnother() {
        bench.silentFaces.add(300L);
        var first = validator.validate(from(300, packet));
        var second = validator.validate(from(301, packet));

        assertThat(bench.time.await(first).failure()).contains(Failure.UNKNOWN_SIGNER);
        assertThat(bench.time.await(second).isValid()).isTrue();
    }

    @Test
    void aMissingCertificateIsAskedForFourTimesWithPauses() {
        bench.published.clear();

        assertRefused(packet, Failure.UNKNOWN_SIGNER, user + " could not be fetched");
        assertThat(bench.requests).hasSize(4);
        assertThat(bench.time.elapsed())
                .isBetween(Duration.ofMillis(3500), Duration.ofMillis(3600));
    }

    @Test
    void eachFaultHasItsKindAndReason() {
        Credential stranger = bench.publish(Keys.root("/net/stranger"));
        Credential old =
                bench.publish(
                        site.issue(
                                key("/net/site/old"),
                                new ValidityPeriod(NOW.minusSeconds(9), NOW.minusSeconds(1)),
                                NOW));
        Credential early =
                bench.publish(
                        site.issue(
                                key("/net/site/early"),
                                new ValidityPeriod(NOW.plusSeconds(60), YEAR.notAfter()),
                                NOW));
        Credential outsider = bench.publish(issue(site, "/net/elsewhere"));

        assertRefused(
                data("/net/stranger/x", stranger), Failure.UNKNOWN_SIGNER, "not a trust anchor");
        assertRefused(
                data("/net/site/old/x", old), Failure.EXPIRED, "expired at 2029-12-31T23:59:59Z");
        assertRefused(data("/net/site/early/x", early), Failure.NOT_YET_VALID, "not valid before");
        assertRefused(data("/net/other", user), Failure.WRONG_SIGNER, "rule \"all\" does not let");
        assertRefused(data("/net/elsewhere/x", outsider), Failure.WRONG_SIGNER, "sign " + outsider);
        assertRefused(data("/net/x", Signer.DIGEST), Failure.WRONG_SIGNER, "asks for ecdsa-sha256");
        assertRefused(
                data("/net/site/user/x", Keys.posingAs(user, stranger)),
                Failure.BAD_SIGNATURE,
                "the key of " + user);
        assertRefused(
                Data.builder(Name.parse("/net/x"))
                        .sign(user, SignatureInfo.of(SignatureInfo.SHA256_WITH_ECDSA)),
                Failure.MALFORMED,
                "KeyLocator");
    }

    @Test
    void aForgedCertificateIsNotKept() throws Exception {
        SigningKey forger = key("/net/forger");
        Certificate forged =
                Certificate.builder(forger.name(), forger.publicKey())
                        .sign(Keys.posingAs(root, forger), YEAR, NOW);
        validator.addKnown(forged);

        assertRefused(data("/net/forger/x", forger), Failure.BAD_SIGNATURE, forged.toString());
        assertThat(validator.verifiedCertificates()).isEmpty();
    }

    @Test
    void aDigestPassesForDataWhereARuleSaysSoButNeverForACertificate() throws Exception {
        validator =
                bench.validator(
                        Bench.HIERARCHY.replace(
                                "for data",
                                "for data\nchecker { type customized\nsig-type sha256 }"),
                        root);
        SigningKey forger = key("/net/forger");
        bench.published.add(
                Certificate.builder(forger.name(), forger.publicKey())
                        .sign(Signer.DIGEST, YEAR, NOW)
                        .data());

        assertThat(bench.verdict(validator, data("/net/x", Signer.DIGEST)).isValid()).isTrue();
        assertRefused(
                data("/net/x", Keys.posingAs(Signer.DIGEST, user)),
                Failure.BAD_SIGNATURE,
                "digest");
        assertRefused(data("/net/forger/x", forger), Failure.WRONG_SIGNER, "only a digest");
    }

    @Test
    void aCachedCertificateGoesWhenItsIssuerExpires() {
        Credential brief =
                bench.publish(
                        root.issue(
                                key("/net/brief"),
                                new ValidityPeriod(NOW, NOW.plusSeconds(100)),
                                NOW));
        Data signed = data("/net/brief/a/x", bench.publish(issue(brief, "/net/brief/a")));
        assertThat(bench.verdict(validator, signed).isValid()).isTrue();

        bench.time.advance(Duration.ofSeconds(101));

        assertThat(validator.verifiedCertificates()).isEmpty();
        assertRefused(signed, Failure.EXPIRED, brief.toString());
    }

    @Test
    void anExpiredAnchorIsNamed() {
        bench.time.advance(Duration.ofDays(21 * 365));

        assertRefused(data("/net/x", root), Failure.EXPIRED, root.toString());
    }

    @Test
    void chainsAreBoundedInLengthAndDoNotLoop() {
        Credential last = root;
        for (int length = 2; length <= 25; length++) {
            last = bench.publish(issue(last, last.certificate().identity() + "/d"));
        }
        Credential tooDeep = bench.publish(issue(last, last.certificate().identity() + "/d"));
        assertRefused(data(tooDeep.certificate().identity() + "/x", tooDeep), Failure.LIMIT, "25");
        assertThat(
                        bench.verdict(validator, data(last.certificate().identity() + "/x", last))
                                .chain())
                .hasSize(25);
        assertRefused(data(tooDeep.certificate().identity() + "/x", tooDeep), Failure.LIMIT, "25");

        SigningKey one = key("/net/loop");
        SigningKey two = SigningKey.generate(one.identity(), KeyType.ECDSA, new SeededRandom(2));
        validator.addKnown(Certificate.builder(one.name(), one.publicKey()).sign(two, YEAR, NOW));
        validator.addKnown(Certificate.builder(two.name(), two.publicKey()).sign(one, YEAR, NOW));
        assertRefused(data("/net/loop/x", one), Failure.UNKNOWN_SIGNER, "not a trust anchor");
    }

    @Test
    void waitingPacketsAndTheCacheAreBounded() throws Exception {
        validator =
                new Validator(
                        bench.runtime,
                        Bench.schema(Bench.HIERARCHY),
                        bench,
                        new Validator.Limits(2, 1, 1, 1, 1));
        validator.addAnchor(root.certificate());
        var first = validator.validate(from(300, packet));
        assertThat(validator.validate(from(300, packet)).join().failure()).contains(Failure.LIMIT);
        var second = validator.validate(from(301, packet));
        assertThat(validator.validate(from(302, packet)).join().failure()).contains(Failure.LIMIT);

        assertThat(List.of(bench.time.await(first), bench.time.await(second)))
                .allMatch(Verdict::isValid);
        assertThat(validator.verifiedCertificates()).containsExactly(user.certificate());
        assertThat(bench.verdict(validator, from(300, data("/net/site/x", site))).isValid())
                .isTrue();
    }

    @Test
    void facesThatFillTheWaitingRoomLeaveAReserveForOthers() {
        bench.silentFaces.addAll(List.of(300L, 301L, 302L));
        Data unknown = data("/net/x/y", key("/net/x"));
        for (long face : bench.silentFaces) {
            for (int i = 0; i < Validator.Limits.DEFAULT.waitingPerFace(); i++) {
                validator.validate(from(face, unknown));
            }
            assertThat(validator.validate(from(face, unknown)).join().failure())
                    .contains(Failure.LIMIT);
        }

        assertThat(bench.verdict(validator, from(303, packet)).isValid()).isTrue();
    }

    @Test
    void packetsThatWaitedForOneCertificateAreCheckedByTurnsOfTheirFaces() {
        var flood =
                IntStream.range(0, 50)
                        .mapToObj(i -> validator.validate(from(300, packet)))
                        .toList();
        var doneBefore =
                validator
                        .validate(from(301, packet))
                        .thenApply(verdict -> flood.stream().filter(each -> each.isDone()).count());

        assertThat(bench.time.await(doneBefore)).isLessThan(5);
        assertThat(flood).allMatch(each -> bench.time.await(each).isValid());
    }

    @Test
    void aCommandDoesNotOvertakeThoseThatWaitedForItsCertificate() {
        var waiting = IntStream.range(0, 3).mapToObj(i -> validator.validate(command(i))).toList();
        var next = waiting.get(0).thenCompose(first -> validator.validate(command(3)));

        assertThat(bench.time.await(next).failure()).isEmpty();
        assertThat(waiting).allMatch(each -> bench.time.await(each).isValid());
        assertThat(validator.validate(command(4))).isCompleted();
    }

    @Test
    void aCommandThatFetchesACertificateAgainGoesOnOnceThatIsVerified() {
        var first = validator.validate(command(0));
        bench.time.runUntil(() -> bench.requests.size() == 2, Duration.ofSeconds(1));
        bench.silentFaces.add(0L);
        var second = validator.validate(command(1));
        var third = first.thenCompose(verdict -> validator.validate(command(2)));

        assertThat(bench.time.await(third).failure()).isEmpty();
        assertThat(bench.time.await(second).failure()).isEmpty();
        assertThat(bench.requests).hasSize(3);
    }

    private Interest command(int number) {
        return Interest.builder(Name.parse("/net/site/user/do"))
                .sign(user, user.info().withTime(NOW.toEpochMilli() + number));
    }

    @Test
    void closingEndsWhatWaitsAndStopsAsking() {
        bench.silentFaces.add(0L);
        var waiting = validator.validate(packet);
        validator.close();
        bench.time.advance(Duration.ofMinutes(1));

        assertThat(waiting.getNow(null).failure()).contains(Failure.CLOSED);
        assertThat(bench.requests).hasSize(1);
    }

    @Test
    void aNewSchemaJudgesCachedCertificatesAgainWithoutFetching() throws Exception {
        assertThat(bench.verdict(validator, packet).isValid()).isTrue();
        validator.setSchema(
                Bench.schema(
                        Bench.HIERARCHY.replace(
                                "for data", "for data\nfilter { type name\nregex <user> }")));
        assertRefused(packet, Failure.NO_RULE, site.toString());

        validator.setSchema(Bench.schema(Bench.HIERARCHY));
        assertThat(bench.verdict(validator, packet).isValid()).isTrue();
        assertThat(bench.requests).hasSize(2);

        validator.removeAnchor(root.certificate());
        assertRefused(packet, Failure.UNKNOWN_SIGNER, root.toString());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "type dir\ndir \"my anchors\"",
                "type file\nfile-name \"my anchors/root.cert\""
            })
    void anchorsFollowTheDisk(String source, @TempDir Path directory) throws Exception {
        Path file = Files.createDirectory(directory.resolve("my anchors")).resolve("root.cert");
        String text = Bench.HIERARCHY + "trust-anchor { " + source + "\nrefresh 1m }";
        validator =
                new Validator(
                        bench.runtime,
                        TrustSchema.parse(Bench.nodes(directory.resolve("nfd.conf"), text)),
                        bench);
        Files.writeString(file, root.certificate().toBase64());
        assertRefused(packet, Failure.UNKNOWN_SIGNER, root.toString());

        bench.time.advance(Duration.ofMinutes(1));
        assertThat(bench.verdict(validator, packet).isValid()).isTrue();

        Files.delete(file);
        bench.time.advance(Duration.ofMinutes(1));
        assertRefused(packet, Failure.UNKNOWN_SIGNER, root.toString());
    }

    private void assertRefused(Data data, Failure failure, String reason) {
        Verdict verdict = bench.verdict(validator, data);
        assertThat(verdict.failure()).as(verdict.toString()).contains(failure);
        assertThat(verdict.reason()).contains(reason);
    }

    private static Data from(long face, Data data) {
        return data.withHeaders(LinkHeaders.NONE.withIncomingFaceId(face));
    }
}
