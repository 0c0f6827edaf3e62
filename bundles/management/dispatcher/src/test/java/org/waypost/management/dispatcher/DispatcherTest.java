package org.waypost.management.dispatcher;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.waypost.management.dispatcher.ManagedRouter.named;
import static org.waypost.management.dispatcher.ManagedRouter.responseIn;
import static org.waypost.packet.management.ControlParameters.EMPTY;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.waypost.api.face.DropReason;
import org.waypost.api.face.Face;
import org.waypost.api.face.FaceSettings;
import org.waypost.api.face.FaceSpec;
import org.waypost.api.face.FaceUri;
import org.waypost.api.face.Persistency;
import org.waypost.api.management.Command;
import org.waypost.api.management.Dataset;
import org.waypost.api.management.ManagementModule;
import org.waypost.api.plugin.PluginRoster;
import org.waypost.client.AppFace;
import org.waypost.packet.Data;
import org.waypost.packet.Nack;
import org.waypost.packet.NackReason;
import org.waypost.packet.Name;
import org.waypost.packet.Signer;
import org.waypost.packet.management.ControlResponse;
import org.waypost.packet.management.RibStatus;
import org.waypost.security.Credential;
import org.waypost.security.KeyType;
import org.waypost.security.SeededRandom;
import org.waypost.security.SigningKey;
import org.waypost.testkit.Peer;

class DispatcherTest {
    private final ManagedRouter managed = new ManagedRouter();
    private final Peer app = managed.app;

    /**
     * A stranger's module, with the command {@code extra/run} and the dataset {@code extra/list}.
     */
    private ManagementModule install(
            Supplier<CompletableFuture<ControlResponse>> run, Dataset list) {
        var module =
                new ManagementModule() {
                    @Override
                    public String name() {
                        return "extra";
                    }

                    @Override
                    public Map<String, Command> commands() {
                        return Map.of(
                                "run", Command.async(Set.of(), Set.of(), request -> run.get()));
                    }

                    @Override
                    public Map<String, Dataset> datasets() {
                        return Map.of("list", list);
                    }
                };
        managed.dispatcher.addModule(module);
        managed.net.time().settle();
        return module;
    }

    private ManagementModule installSaying(String text) {
        return install(
                () -> CompletableFuture.completedFuture(ControlResponse.of(200, text)),
                Dataset.of(List::of));
    }

    @Test
    void whatIsUnknownOrUndecodableGetsNoReply() {
        assertThat(app.fetch("/localhost/nfd")).isEmpty();
        assertThat(app.fetch(managed.signed("nothing/here", EMPTY))).isEmpty();
        assertThat(app.fetch(managed.signed("rib/nothing", EMPTY))).isEmpty();
        assertThat(app.fetch("/localhost/nfd/cs/config")).isEmpty();
        assertThat(app.fetch("/localhost/nfd/cs/config/junk")).isEmpty();
    }

    @Test
    void requestsWaitForASuccessor() {
        managed.dispatcher.removeModule(installSaying("old"));
        app.send(managed.signed("extra/run", EMPTY));
        managed.net.advance(ofSeconds(9));
        assertThat(app.received()).isEmpty();

        installSaying("new");
        managed.net.advance(ofSeconds(5));

        assertThat(app.data()).extracting(reply -> responseIn(reply).text()).containsExactly("new");
        assertThat(managed.command("extra/run", EMPTY).text()).isEqualTo("new");
    }

    @Test
    void withoutASuccessorTheyGet501AfterTenSecondsAndThenAtOnce() {
        managed.dispatcher.removeModule(installSaying("old"));
        assertThat(managed.command("extra/run", EMPTY).code()).isEqualTo(501);
        assertThat(responseIn(managed.firstSegment("extra/list")).code()).isEqualTo(501);
        assertThat(managed.net.time().elapsed()).isBetween(ofSeconds(10), ofSeconds(11));
    }

    @Test
    void ofTwoModulesWithOneNameTheFirstServesUntilItLeaves() {
        ManagementModule first = installSaying("first");
        installSaying("second");
        assertThat(managed.command("extra/run", EMPTY).text()).isEqualTo("first");
        managed.dispatcher.removeModule(first);
        assertThat(managed.command("extra/run", EMPTY).text()).isEqualTo("second");
    }

    @Test
    void aFaceWithTooManyOpenRequestsIsNackedWhileOthersAreServed() {
        install(CompletableFuture::new, Dataset.of(List::of));
        for (int i = 0; i <= OpenRequests.LIMIT_PER_FACE; i++) {
            app.send(managed.signed("extra/run", EMPTY));
        }
        assertThat(app.nacks()).extracting(Nack::reason).containsExactly(NackReason.CONGESTION);
        assertThat(managed.send(managed.router.peer(), managed.signed("cs/config", EMPTY)).code())
                .isEqualTo(200);

        managed.net.advance(OpenRequests.LONGEST);
        assertThat(app.data())
                .hasSize(OpenRequests.LIMIT_PER_FACE)
                .allMatch(reply -> responseIn(reply).code() == 504);
        assertThat(managed.command("cs/config", EMPTY).code()).isEqualTo(200);
    }

    @Test
    void oneHostWithManyPortsLeavesRoomForOtherNeighbours() {
        OpenRequests open = new OpenRequests(managed.router.runtime().control());
        try (AppFace face =
                AppFace.open(managed.router.runtime(), managed.router.faces(), "test")) {
            Publisher publisher = new Publisher(face, () -> Signer.DIGEST);
            Function<Face, Request> from =
                    requester ->
                            new Request(
                                    managed.signed("rib/register", EMPTY), requester, publisher);
            Face flooder = neighbourAt("udp4://192.0.2.1:1");
            Stream.generate(() -> from.apply(flooder))
                    .takeWhile(open::hasRoomFor)
                    .forEach(open::track);

            assertThat(open.hasRoomFor(from.apply(neighbourAt("udp4://192.0.2.1:2")))).isFalse();
            assertThat(open.hasRoomFor(from.apply(neighbourAt("udp4://192.0.2.2:1")))).isTrue();
        }
    }

    private Face neighbourAt(String uri) {
        return managed.router
                .peer(
                        spec ->
                                new FaceSpec("", FaceUri.parse(uri), spec.localUri())
                                        .withSettings(FaceSettings.of(Persistency.ON_DEMAND)))
                .face();
    }

    @Test
    void largeRequestsCountForMoreAndRefusalsAreCounted() {
        install(CompletableFuture::new, Dataset.of(List::of));
        for (int i = 0; i < 1025; i++) {
            app.send(
                    managed.sign(
                            managed.request("extra/run", EMPTY).parameters(new byte[7000]),
                            Signer.DIGEST));
        }

        assertThat(app.nacks()).hasSize(1);
        assertThat(managed.router.faces().find(Face.INTERNAL_ID).orElseThrow().counters().drops())
                .containsEntry(DropReason.APPLICATION_BUSY, 1L);
    }

    @Test
    void aFloodOfListingsDoesNotDisplaceOneThatIsBeingFetched() {
        install(CompletableFuture::new, Dataset.of(() -> List.of(new byte[20_000])));
        Data first = managed.firstSegment("extra/list");
        Peer flooder = managed.router.peer();
        for (int i = 0; i < 300; i++) {
            flooder.send(managed.discovery("cs/info/" + i));
        }

        assertThat(flooder.data()).hasSize(300);
        assertThat(app.fetch(first.name().prefix(-1) + "/seg=2")).isPresent();
    }

    @Test
    void manyBriefClientsDoNotDisplaceTheListingsOfOne() {
        install(CompletableFuture::new, Dataset.of(() -> List.of(new byte[20_000])));
        Data first = managed.firstSegment("extra/list");
        managed.firstSegment("faces/list");
        for (int i = 0; i < 300; i++) {
            managed.router.peer().send(managed.discovery("cs/info/" + i));
        }

        assertThat(app.fetch(first.name().prefix(-1) + "/seg=2")).isPresent();
    }

    @Test
    void aFloodFromOneFaceDoesNotHoldUpAnother() {
        Peer flooder = managed.router.peer();
        for (int i = 0; i < 2000; i++) {
            flooder.port().receive(managed.signed("cs/erase", named("/" + i)).wire());
        }
        app.port().receive(managed.signed("rib/register", named("/a")).wire());
        managed.net.time().runUntil(() -> !app.data().isEmpty(), ofSeconds(1));
        assertThat(app.data()).hasSize(1);
        assertThat(flooder.data()).hasSizeLessThan(100);

        managed.net.time().settle();
        assertThat(flooder.data()).hasSize(2000);
    }

    @Test
    void aModuleThatFailsCostsOneRequest() {
        install(
                () -> {
                    throw new NoClassDefFoundError("planted");
                },
                arguments -> null);
        managed.dispatcher.addModule(
                () -> {
                    throw new IllegalStateException("planted");
                });

        assertThat(managed.command("extra/run", EMPTY).code()).isEqualTo(500);
        assertThat(responseIn(managed.firstSegment("extra/list")).code()).isEqualTo(500);
        assertThat(managed.command("cs/config", EMPTY).code()).isEqualTo(200);
    }

    @Test
    void aStatusTextTooLongForAPacketIsShortened() {
        String text = "the name /" + "%FF".repeat(4000) + " is unknown";
        install(
                () -> CompletableFuture.completedFuture(ControlResponse.of(404, text)),
                Dataset.of(List::of));

        ControlResponse response = managed.command("extra/run", EMPTY);

        assertThat(response.code()).isEqualTo(404);
        assertThat(response.text()).startsWith("the name /").endsWith(" is unknown");
    }

    @Test
    void aLargeDatasetIsFetchedWholeAndThenForgotten() {
        byte[] content = new byte[400 * 8000 + 1];
        new Random(1).nextBytes(content);
        install(CompletableFuture::new, Dataset.of(() -> List.of(content)));

        Data first = managed.firstSegment("extra/list");
        assertThat(first.name().toString())
                .isEqualTo("/localhost/nfd/extra/list/v=" + managed.now() + "/seg=0");
        assertThat(first.finalBlockId()).isEmpty();
        assertThat(managed.firstSegment("extra/list")).isEqualTo(first);
        assertThat(managed.dataset("extra/list")).isEqualTo(content);
        assertThat(managed.router.cacheStatus().entries()).isZero();

        managed.net.advance(Snapshots.KEPT_UNUSED);
        assertThat(app.fetch(first.name().toString())).isEmpty();
    }

    @Test
    void aSmallDatasetShowsTheCommandGivenJustBefore() throws Exception {
        managed.dataset("rib/list");
        managed.command("rib/register", named("/a"));
        assertThat(RibStatus.decodeAll(managed.dataset("rib/list"))).hasSize(2);
    }

    @Test
    void eventNumbersGoOnAcrossAnUpgrade() {
        long before =
                managed.firstSegment("faces/events/seq=0")
                        .name()
                        .get(-1)
                        .asSequenceNumber()
                        .orElseThrow();
        managed.net.advance(ofSeconds(2));
        managed.dispatcher.removeModule(managed.facesModule);
        managed.dispatcher.addModule(managed.facesModule);
        managed.net.time().settle();
        managed.router.peer();
        assertThat(managed.firstSegment("faces/events").name().get(-1).asSequenceNumber())
                .hasValue(before + 1);
    }

    @Test
    void theDispatcherItselfCanBeReplaced() {
        managed.router.configuration().remove(managed.dispatcher);
        managed.dispatcher.close();
        app.send(managed.signed("cs/config", EMPTY));
        managed.net.advance(Duration.ofMillis(500));
        managed.startDispatcher();

        assertThat(managed.command("rib/register", named("/a")).code()).isEqualTo(200);
        assertThat(managed.rib.routesAt(ManagementModule.LOCALHOST)).hasSize(1);
        assertThat(app.nacks()).isEmpty();
        assertThat(app.data()).hasSize(2).allMatch(reply -> responseIn(reply).code() == 200);
        managed.net.advance(PluginRoster.GRACE);
        assertThat(managed.router.faces().find(Face.INTERNAL_ID)).isPresent();
    }

    @Test
    void theFaceClosesIfNoDispatcherFollows() {
        managed.dispatcher.close();
        managed.net.advance(PluginRoster.GRACE);
        assertThat(managed.router.faces().find(Face.INTERNAL_ID)).isEmpty();
    }

    @Test
    void answersAreSignedByTheDefaultIdentityOnceThereIsOne() throws Exception {
        assertThat(managed.firstSegment("cs/info").signature().isValidDigest()).isTrue();
        var own =
                Credential.selfSigned(
                        SigningKey.generate(Name.parse("/me"), KeyType.ECDSA, new SeededRandom(1)),
                        managed.net.time().now());
        managed.keyChain.add(own);
        managed.configure(ManagedRouter.OPEN);
        assertThat(own.certificate().verifies(managed.firstSegment("cs/info").signature()))
                .isTrue();
    }
}
