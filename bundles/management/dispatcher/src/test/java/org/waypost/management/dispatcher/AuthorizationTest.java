package org.waypost.management.dispatcher;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.waypost.management.dispatcher.ManagedRouter.named;
import static org.waypost.packet.management.ControlParameters.EMPTY;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.waypost.api.face.Face;
import org.waypost.api.rib.Route;
import org.waypost.api.table.FibChange;
import org.waypost.packet.Data;
import org.waypost.packet.Interest;
import org.waypost.packet.Name;
import org.waypost.packet.PrefixAnnouncement;
import org.waypost.packet.Signer;
import org.waypost.packet.ValidityPeriod;
import org.waypost.security.Credential;
import org.waypost.security.KeyType;
import org.waypost.security.SeededRandom;
import org.waypost.security.SigningKey;
import org.waypost.testkit.Peer;

class AuthorizationTest {
    private static final String REMOTE_REGISTER = "/localhop/nfd/rib/register";

    private final ManagedRouter managed = new ManagedRouter();
    private final SeededRandom random = new SeededRandom(1);
    private final Instant start = managed.net.time().now();
    private final Credential root = Credential.selfSigned(key("/site"), start);
    private final Credential member =
            root.issue(
                    key("/site/member"), new ValidityPeriod(start, start.plusSeconds(3600)), start);
    private final Credential stranger = Credential.selfSigned(key("/site/stranger"), start);
    private final ByteArrayOutputStream log = new ByteArrayOutputStream();
    private final PrintStream standardError = System.err;
    @TempDir Path directory;

    @BeforeEach
    void captureLog() {
        System.setErr(new PrintStream(log, true, StandardCharsets.UTF_8));
    }

    @AfterEach
    void releaseLog() {
        System.setErr(standardError);
    }

    private String logged() {
        return log.toString(StandardCharsets.UTF_8);
    }

    private SigningKey key(String identity) {
        return SigningKey.generate(Name.parse(identity), KeyType.ECDSA, random);
    }

    private String grant(Credential to, String privilege) throws IOException {
        Path file =
                Files.writeString(
                        directory.resolve(privilege + " holder.cert"), to.certificate().toBase64());
        return "authorize { certfile \"%s\"\n privileges { %s } }\n".formatted(file, privilege);
    }

    private String trustingRoot(String section) {
        return """
                %s {
                  rule { id commands
                    for interest
                    checker { type customized
                      key-locator { type name
                        name /site
                        relation is-prefix-of } } }
                  rule { id data
                    for data
                    checker { type hierarchical } }
                  trust-anchor { type base64
                    base64-string "%s" } }
                """
                .formatted(section, root.certificate().toBase64().replaceAll("\\s", ""));
    }

    private int status(Peer from, String verb, Signer signer) {
        return managed.send(from, managed.sign(managed.request(verb, named("/a")), signer)).code();
    }

    private int status(String verb, Signer signer) {
        return status(managed.app, verb, signer);
    }

    private Peer neighbourServing(Credential credential) {
        return managed.router
                .neighbour()
                .answerAfter(Duration.ofMillis(5), asked -> credential.certificate().data());
    }

    @Test
    void withoutTheSectionsNoCommandPassesButDatasetsDo() {
        managed.configure("");
        assertThat(status("fib/add-nexthop", root)).isEqualTo(403);
        assertThat(status("rib/register", root)).isEqualTo(403);
        assertThat(managed.dataset("fib/list")).isNotEmpty();
        assertThat(logged())
                .contains("gives nobody the privilege fib", "no section rib.localhost_security");
    }

    @Test
    void certfileAnyTakesUnsignedCommandsButTheRibDoesNot() {
        assertThat(
                        managed.send(
                                        managed.app,
                                        managed.request("fib/add-nexthop", named("/a")).build())
                                .code())
                .isEqualTo(200);
        assertThat(
                        managed.send(
                                        managed.app,
                                        managed.request("rib/register", named("/a")).build())
                                .code())
                .isEqualTo(403);
    }

    @Test
    void twoApplicationsMayRegisterInOneMillisecondButNeitherCanBeReplayed() {
        Peer other = managed.router.peer();
        Interest first = managed.signed("rib/register", named("/a"));
        Interest second = managed.signed("rib/register", named("/b"));

        assertThat(managed.send(managed.app, first).code()).isEqualTo(200);
        assertThat(managed.send(other, second).code()).isEqualTo(200);
        managed.configure(ManagedRouter.OPEN);
        assertThat(managed.send(other, first.withNonce(1)).code()).isEqualTo(403);
    }

    @Test
    void aCertificateGivesItsOwnPrivilegesOnly() throws IOException {
        managed.configure("authorizations {\n" + grant(root, "fib") + grant(member, "cs") + "}");

        assertThat(status("fib/add-nexthop", root)).isEqualTo(200);
        assertThat(status("cs/erase", member)).isEqualTo(200);
        assertThat(
                        managed.send(
                                        managed.app,
                                        managed.request("cs/erase", named("/a"))
                                                .signInName(member, managed.now(), 1))
                                .code())
                .isEqualTo(200);
        assertThat(status("fib/add-nexthop", member)).isEqualTo(403);
        assertThat(status("fib/add-nexthop", stranger)).isEqualTo(403);
        assertThat(status("fib/add-nexthop", Signer.DIGEST)).isEqualTo(403);
        assertThat(logged()).contains("lacks the privilege fib", "unknown signer");
    }

    @Test
    void aRefusalIsLoggedWithItsReasonButAFloodIsNot() throws IOException {
        managed.configure("authorizations {\n" + grant(member, "cs") + "}");
        Interest stale = managed.sign(managed.request("cs/erase", named("/a")), member);
        managed.net.advance(Duration.ofHours(2));

        assertThat(managed.send(managed.app, stale).code()).isEqualTo(403);
        IntStream.range(0, 49).forEach(i -> assertThat(status("cs/erase", member)).isEqualTo(403));
        managed.net.advance(ofSeconds(10));

        assertThat(logged())
                .contains(
                        "/localhost/nfd/cs/erase from face 256: clock offset",
                        "expired",
                        "40 more");
        assertThat(logged().lines().filter(line -> line.contains("Refused"))).hasSize(10);
    }

    @Test
    void mistakesInTheSectionAreNamedAndChangeNothing() {
        String text =
                """
                authorizations {
                  authorize { certfile missing.cert
                    privileges { facse
                      fib cs } }
                  authorize { } }
                """;
        assertThatThrownBy(() -> managed.configure(text))
                .hasMessageContainingAll(
                        "missing.cert",
                        "Did you mean \"faces\"?",
                        "one privilege on each line",
                        "needs a certfile",
                        "needs a privileges");
        assertThat(managed.command("cs/config", EMPTY).code()).isEqualTo(200);
    }

    @Test
    void aNeighbourRegistersWithACertificateThatItIsAskedFor() {
        managed.configure("rib {\n" + trustingRoot("localhop_security") + "}");
        Peer neighbour = neighbourServing(member);

        assertThat(status(neighbour, REMOTE_REGISTER, member)).isEqualTo(200);
        assertThat(managed.rib.routesAt(Name.parse("/a")))
                .extracting(Route::faceId)
                .containsExactly(neighbour.face().id());
        assertThat(status(neighbourServing(stranger), REMOTE_REGISTER, stranger)).isEqualTo(403);
        assertThat(status(neighbour, REMOTE_REGISTER, Signer.DIGEST)).isEqualTo(403);
    }

    @Test
    void aCertificateThatTheNeighbourLacksIsFetchedByTheFib() {
        managed.configure("rib {\n" + trustingRoot("localhop_security") + "}");
        managed.router.route("/site", neighbourServing(member).face(), 0);
        assertThat(status(managed.router.neighbour(), REMOTE_REGISTER, member)).isEqualTo(200);
    }

    @Test
    void localhopServesOnlyTheRibAndOnlyWhileItsSectionIsThere() {
        Peer neighbour = neighbourServing(member);
        managed.configure("rib {\n" + trustingRoot("localhop_security") + "}");
        managed.router.fib().apply(FibChange.add(Name.parse("/localhop"), Face.INTERNAL_ID, 0));
        Supplier<Interest> listing =
                () -> neighbour.interest("/localhop/nfd/rib/list").canBePrefix(true).build();

        assertThat(neighbour.fetch(listing.get())).containsInstanceOf(Data.class);
        assertThat(
                        neighbour.fetch(
                                neighbour
                                        .interest("/localhop/nfd/faces/list")
                                        .canBePrefix(true)
                                        .build()))
                .isEmpty();
        managed.configure(ManagedRouter.OPEN);
        assertThat(neighbour.fetch(listing.get())).isEmpty();
        assertThat(
                        neighbour.fetch(
                                managed.sign(
                                        managed.request(REMOTE_REGISTER, named("/a")), member)))
                .isEmpty();
    }

    @Test
    void aGatewayThatTrustsAnyoneTakesANeighboursCommand() {
        managed.configure("rib { localhop_security { trust-anchor { type any } } }");
        assertThat(status(managed.router.neighbour(), REMOTE_REGISTER, Signer.DIGEST))
                .isEqualTo(200);
    }

    @Test
    void anAnnouncementNeedsItsOwnTrust() {
        managed.configure(
                "rib {\n localhost_security { trust-anchor { type any } }\n"
                        + trustingRoot("prefix_announcement_validation")
                        + "}");
        Function<Signer, Integer> announce =
                signer -> {
                    Data data =
                            PrefixAnnouncement.sign(Name.parse("/site/a"), ofSeconds(30), 1, signer)
                                    .data();
                    return managed.send(
                                    managed.app,
                                    managed.sign(
                                            managed.app
                                                    .interest("/localhost/nfd/rib/announce")
                                                    .parameters(data.wire()),
                                            Signer.DIGEST))
                            .code();
                };
        assertThat(announce.apply(Signer.DIGEST)).isEqualTo(403);
        assertThat(announce.apply(root)).isEqualTo(200);
        managed.configure("rib { localhost_security { trust-anchor { type any } } }");
        assertThat(announce.apply(root)).isEqualTo(403);
    }

    private void upgradeRibModule() {
        managed.dispatcher.removeModule(managed.ribModule);
        managed.router.configuration().remove(managed.ribSecurity);
        managed.ribModule.close();
        managed.ribSecurity.close();
        managed.newRibModule();
        managed.dispatcher.addModule(managed.ribModule);
    }

    @Test
    void anUpgradedRibModuleAuthorizesNothingUntilItHasItsSectionAndLosesNothing() {
        managed.configure("rib {\n" + trustingRoot("localhop_security") + "}");
        Peer neighbour = neighbourServing(member);
        neighbour.send(managed.sign(managed.request(REMOTE_REGISTER, named("/before")), member));
        upgradeRibModule();
        managed.net.advance(ofSeconds(1));
        neighbour.send(managed.sign(managed.request(REMOTE_REGISTER, named("/during")), member));
        managed.net.advance(ofSeconds(1));
        assertThat(neighbour.data()).isEmpty();

        managed.own(managed.ribSecurity);
        managed.net.advance(ofSeconds(1));

        assertThat(neighbour.data())
                .extracting(reply -> ManagedRouter.responseIn(reply).code())
                .containsExactly(200, 200);
    }

    @Test
    void ifItNeverGetsItsSectionCommandsAreRefused() {
        upgradeRibModule();
        assertThat(status("rib/register", root)).isEqualTo(403);
    }
}
