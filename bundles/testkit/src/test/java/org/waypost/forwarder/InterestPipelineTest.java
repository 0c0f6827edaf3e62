package org.waypost.forwarder;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.waypost.api.face.DropReason;
import org.waypost.api.face.Face;
import org.waypost.api.face.LinkType;
import org.waypost.packet.Data;
import org.waypost.packet.Interest;
import org.waypost.packet.LinkHeaders;
import org.waypost.packet.Nack;
import org.waypost.packet.NackReason;
import org.waypost.packet.Name;
import org.waypost.packet.PitToken;
import org.waypost.packet.Signer;
import org.waypost.testkit.Peer;
import org.waypost.testkit.VirtualNetwork;
import org.waypost.testkit.VirtualRouter;

class InterestPipelineTest {
    private static final String ONE_SHARD = "/in/one/shard/";

    private final VirtualNetwork net = VirtualNetwork.seeded(1);
    private final VirtualRouter router = net.router("r");
    private final Peer consumer = router.peer();
    private final Peer upstream = router.neighbour();

    @BeforeEach
    void defaultRoute() {
        router.route("/", upstream.face(), 1);
    }

    @Test
    void anInterestLeavesAsTheBytesThatCame() {
        Interest sent = consumer.express("/a");

        assertThat(upstream.frames()).containsExactly(sent.wire());
    }

    @Test
    void theLongestPrefixAndThenTheLowestUnsignedCostWin() {
        Peer cheap = router.neighbour();
        Peer dear = router.neighbour();
        router.route("/a/b", dear.face(), -1).route("/a/b", cheap.face(), 5);

        consumer.express("/a/b/c");
        consumer.express("/a/bc");

        assertThat(cheap.interests())
                .extracting(Interest::name)
                .containsExactly(Name.parse("/a/b/c"));
        assertThat(upstream.interests())
                .extracting(Interest::name)
                .containsExactly(Name.parse("/a/bc"));
    }

    @Test
    void equalInterestsAreAggregatedAndEachGetsItsOwnToken() {
        Peer second = router.peer();
        PitToken token = new PitToken(new byte[] {1, 2});

        consumer.send(
                consumer.interest("/a").headers(LinkHeaders.NONE.withPitToken(token)).build());
        second.express("/a");
        upstream.send(Peer.dataNamed("/a"));

        assertThat(upstream.interests())
                .singleElement()
                .extracting(Interest::headers)
                .isEqualTo(LinkHeaders.NONE);
        assertThat(consumer.data())
                .singleElement()
                .extracting(data -> data.headers().pitToken())
                .isEqualTo(token);
        assertThat(second.frames()).containsExactly(Peer.dataNamed("/a").wire());
        assertThat(router.status().pitEntries()).isZero();
        assertThat(router.status().satisfiedInterests()).isOne();
    }

    @Test
    void aMissingNonceIsAdded() {
        consumer.send(Interest.builder(Name.parse("/a")).build());

        assertThat(upstream.interests().get(0).hasNonce()).isTrue();
    }

    @Test
    void aKnownNonceIsALoopUnlessItsOwnSenderRepeatsIt() {
        Interest interest = consumer.express("/a");
        net.advance(ofMillis(20));
        consumer.send(interest);
        upstream.send(interest);

        assertThat(upstream.interests()).hasSize(2);
        assertThat(consumer.nacks()).isEmpty();
        assertThat(upstream.nacks()).extracting(Nack::reason).containsExactly(NackReason.DUPLICATE);
    }

    @Test
    void anExpiredInterestsNonceStaysDeadForSixSeconds() {
        Interest interest = consumer.interest("/a").lifetime(ofSeconds(1)).build();
        assertThat(consumer.fetch(interest)).isEmpty();
        assertThat(router.status().unsatisfiedInterests()).isOne();

        net.advance(ofMillis(5900));
        assertThat(consumer.fetch(interest)).contains(new Nack(interest, NackReason.DUPLICATE));

        net.advance(ofMillis(200));
        consumer.send(interest);
        assertThat(upstream.interests()).hasSize(2);
    }

    @Test
    void aSatisfiedNonceIsDeadOnlyIfItsDataGoesStaleSoon() {
        upstream.answerAfter(
                Duration.ZERO, interest -> Data.builder(interest.name()).sign(Signer.DIGEST));
        Interest fresh = consumer.interest("/fresh").mustBeFresh(true).build();
        Interest any = consumer.interest("/any").build();
        consumer.fetch(fresh);
        consumer.fetch(any);

        assertThat(consumer.fetch(fresh)).containsInstanceOf(Nack.class);
        assertThat(consumer.fetch(any)).containsInstanceOf(Data.class);
    }

    @Test
    void theHopLimitFallsAndEndsAtTheLastRouterUnlessTheProducerIsLocal() {
        Peer local = router.serve("/local");

        consumer.send(consumer.interest("/two").hopLimit(2).build());
        consumer.send(consumer.interest("/one").hopLimit(1).build());
        consumer.send(consumer.interest("/local/one").hopLimit(1).build());
        consumer.send(consumer.interest("/local/zero").hopLimit(0).build());

        assertThat(upstream.interests()).extracting(Interest::hopLimit).containsExactly(1);
        assertThat(local.interests()).extracting(Interest::hopLimit).containsExactly(0);
        assertThat(router.status().traffic().drops()).containsEntry(DropReason.HOP_LIMIT, 2L);
    }

    @Test
    void theDefaultHopLimitIsForInterestsWithout() throws Exception {
        router.configure("forwarder\n{\n default_hop_limit 9\n}");

        consumer.express("/a");
        consumer.send(consumer.interest("/b").hopLimit(100).build());

        assertThat(upstream.interests()).extracting(Interest::hopLimit).containsExactly(9, 99);
    }

    @Test
    void localhostNeverCrossesANonLocalFace() {
        Peer app = router.serve("/localhost/app");

        upstream.express("/localhost/app/1");
        consumer.express("/localhost/other");

        assertThat(app.received()).isEmpty();
        assertThat(upstream.received()).isEmpty();
        assertThat(consumer.fetch("/localhost/app/2")).containsInstanceOf(Data.class);
    }

    @Test
    void localhopLeavesOnlyIfItStartedHere() {
        router.neighbour().express("/localhop/far");
        consumer.express("/localhop/near");

        assertThat(upstream.interests())
                .extracting(Interest::name)
                .containsExactly(Name.parse("/localhop/near"));
    }

    @Test
    void aHintSteersUntilItsRegionIsReached() throws Exception {
        VirtualRouter other = net.router("other");
        Peer towardsHint = other.neighbour();
        Peer producer = other.serve("/a");
        other.route("/isp", towardsHint.face(), 1);
        List<Name> hint = List.of(Name.parse("/unrouted"), Name.parse("/isp"));
        Peer app = other.peer();

        app.send(app.interest("/a/1").forwardingHint(hint).build());
        other.configure("tables\n{\n network_region\n {\n /isp/paris\n }\n}");
        app.send(app.interest("/a/2").forwardingHint(hint).build());

        assertThat(towardsHint.interests())
                .extracting(Interest::forwardingHint)
                .containsExactly(hint);
        assertThat(producer.interests())
                .extracting(Interest::forwardingHint)
                .containsExactly(List.of());
    }

    @Test
    void nextHopFaceIdNeedsLocalFieldsAndRespectsScope() {
        Peer chosen = router.neighbour();
        LinkHeaders headers = LinkHeaders.NONE.withNextHopFaceId(chosen.face().id());

        consumer.send(consumer.interest("/refused").headers(headers).build());
        router.faces()
                .update(consumer.face().id(), consumer.face().settings().withLocalFields(true));
        consumer.send(consumer.interest("/a").headers(headers).build());
        consumer.send(consumer.interest("/localhost/a").headers(headers).build());
        chosen.send(Peer.dataNamed("/a"));
        consumer.express("/a");

        assertThat(upstream.received()).isEmpty();
        assertThat(chosen.interests()).extracting(Interest::name).containsExactly(Name.parse("/a"));
        assertThat(consumer.data())
                .extracting(data -> data.headers().incomingFaceId())
                .containsExactly(chosen.face().id(), Face.CONTENT_STORE_ID);
    }

    @Test
    void theLongestLifetimeIsTenDays() {
        consumer.send(consumer.interest("/a").lifetime(ofMillis(Long.MAX_VALUE)).build());

        net.advance(Duration.ofDays(10).minusMillis(1));
        assertThat(router.status().pitEntries()).isOne();
        net.advance(ofMillis(1));
        assertThat(router.status().pitEntries()).isZero();
    }

    @Test
    void oneFaceCannotFillThePitAndItsShareIsFreedWhenItCloses() {
        Peer greedy = router.peer();
        String large = "/" + "x".repeat(8000) + "/";
        for (int i = 0; i < 4100; i++) {
            greedy.send(greedy.interest(large + i).lifetime(Duration.ofDays(1)).build());
        }
        assertThat(greedy.nacks()).extracting(Nack::reason).containsOnly(NackReason.CONGESTION);

        consumer.express("/a");
        assertThat(consumer.nacks()).isEmpty();

        greedy.port().close("done");
        net.advance(ofMillis(100));
        assertThat(router.status().pitEntries()).isOne();
    }

    @Test
    void thePitsLimitCanBeConfigured() throws Exception {
        router.configure("tables {\npit_max_bytes 1048576\n}");

        for (int i = 0; i < 4000; i++) {
            consumer.express("/a/" + i);
        }

        assertThat(router.status().pitEntries()).isBetween(1300L, 1600L);
        assertThat(consumer.nacks()).hasSize(4000 - (int) router.status().pitEntries());
    }

    @Test
    void neighboursThatFillThePitShutOutNeitherQuietOnesNorApplications() {
        fillShareOf(router.neighbour());
        fillShareOf(router.neighbour());
        Peer quiet = router.neighbour();
        quiet.express(ONE_SHARD + "q".repeat(8000));
        assertThat(quiet.nacks()).isEmpty();

        for (int i = 0; i < 130; i++) {
            fillShareOf(router.neighbour());
        }
        quiet.express(ONE_SHARD + "r".repeat(8700));
        consumer.express(ONE_SHARD + "c".repeat(8700));

        assertThat(quiet.nacks()).extracting(Nack::reason).containsExactly(NackReason.CONGESTION);
        assertThat(consumer.nacks()).isEmpty();
    }

    private static void fillShareOf(Peer greedy) {
        String large = ONE_SHARD + "x".repeat(8000) + "/" + greedy.face().id() + "/";
        for (int i = 0; greedy.nacks().isEmpty(); i++) {
            greedy.send(greedy.interest(large + i).lifetime(Duration.ofDays(1)).build());
        }
    }

    @Test
    void aNackTravelsBackWithTheTokenOnlyIfItAnswersWhatWasSent() {
        PitToken token = new PitToken(new byte[] {7});
        Interest interest = consumer.interest("/a").build();
        consumer.send(interest.withHeaders(LinkHeaders.NONE.withPitToken(token)));

        upstream.send(new Nack(interest.withNonce(interest.nonce() + 1), NackReason.NO_ROUTE));
        router.neighbour().send(new Nack(interest, NackReason.NO_ROUTE));
        upstream.send(new Nack(interest, NackReason.CONGESTION));

        assertThat(consumer.nacks()).containsExactly(new Nack(interest, NackReason.CONGESTION));
        assertThat(consumer.nacks().get(0).headers().pitToken()).isEqualTo(token);
        assertThat(router.status().traffic().drops()).containsEntry(DropReason.UNEXPECTED_NACK, 2L);
        assertThat(router.status().pitEntries()).isZero();
    }

    @Test
    void aFaceWithSeveralPeersGetsNoNack() {
        Peer medium = router.peer(spec -> spec.withLinkType(LinkType.MULTI_ACCESS));

        medium.send(consumer.express("/a"));

        assertThat(medium.frames()).isEmpty();
    }

    @Test
    void badFramesAreCountedAndTheFaceGoesOn() {
        consumer.sendFrame(HexFormat.of().parseHex("05ffffffffffffffffff"));
        consumer.sendFrame(new byte[0]);
        consumer.send(consumer.interest("/" + "x".repeat(8800)).build());
        consumer.express("/a");

        assertThat(consumer.face().counters().drops())
                .isEqualTo(Map.of(DropReason.MALFORMED, 2L, DropReason.TOO_LARGE, 1L));
        assertThat(upstream.interests()).hasSize(1);
    }
}
