package org.waypost.forwarder;

import static java.time.Duration.ofMillis;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.waypost.api.table.CacheStatus;
import org.waypost.packet.Data;
import org.waypost.packet.LinkHeaders;
import org.waypost.packet.Nack;
import org.waypost.packet.NackReason;
import org.waypost.packet.Name;
import org.waypost.packet.Signer;
import org.waypost.testkit.Peer;
import org.waypost.testkit.VirtualLink;
import org.waypost.testkit.VirtualNetwork;
import org.waypost.testkit.VirtualRouter;

class DataPipelineTest {
    private final VirtualNetwork net = VirtualNetwork.seeded(2);
    private final VirtualRouter router = net.router("r");
    private final Peer consumer = router.peer();
    private final Peer upstream = router.neighbour();

    @BeforeEach
    void defaultRoute() {
        router.route("/", upstream.face(), 1);
    }

    @Test
    void aLongerNameNeedsCanBePrefixAndEachFaceGetsOneCopy() {
        Peer exact = router.peer();
        exact.express("/a");
        consumer.send(consumer.interest("/a").canBePrefix(true).build());
        consumer.send(consumer.interest("/a/b/c").mustBeFresh(true).build());

        upstream.send(Data.builder(Name.parse("/a/b/c")).sign(Signer.DIGEST));

        assertThat(consumer.data()).hasSize(1);
        assertThat(exact.data()).isEmpty();
        assertThat(router.status().satisfiedInterests()).isEqualTo(2);
    }

    @Test
    void anImplicitDigestNamesOnePacket() {
        Data wanted = Peer.dataNamed("/a");
        Data other = Data.builder(Name.parse("/a")).content(new byte[1]).sign(Signer.DIGEST);
        consumer.express(wanted.fullName().toString());
        Peer second = router.peer();
        second.express("/a");

        upstream.send(other);
        upstream.send(wanted);

        assertThat(consumer.data()).containsExactly(wanted);
        assertThat(second.data()).containsExactly(other);
        assertThat(second.fetch(wanted.fullName().toString())).contains(wanted);
        assertThat(second.fetch(other.fullName().toString())).contains(other);
    }

    @Test
    void aDownstreamWhoseTimeIsUpGetsNothing() {
        Peer patient = router.peer();
        consumer.send(consumer.interest("/a").lifetime(ofMillis(100)).build());
        patient.express("/a");
        net.advance(ofMillis(101));

        upstream.send(Peer.dataNamed("/a"));

        assertThat(consumer.data()).isEmpty();
        assertThat(patient.data()).hasSize(1);
    }

    @Test
    void theCacheAnswersUntilMustBeFreshFindsItStale() {
        upstream.answerAfter(Duration.ZERO);
        consumer.fetch("/a");

        net.advance(ofMillis(9999));
        consumer.fetch(consumer.interest("/a").mustBeFresh(true).build());
        net.advance(ofMillis(1));
        consumer.fetch("/a");
        assertThat(upstream.interests()).hasSize(1);

        consumer.fetch(consumer.interest("/a").mustBeFresh(true).build());
        consumer.fetch(consumer.interest("/a").mustBeFresh(true).build());
        assertThat(upstream.interests()).hasSize(2);
        assertThat(router.cacheStatus())
                .extracting(CacheStatus::hits, CacheStatus::misses, CacheStatus::entries)
                .containsExactly(3L, 2L, 1L);
    }

    @Test
    void noCacheIsObeyedAndNotPassedOnWhileACongestionMarkIs() {
        consumer.express("/a");

        upstream.send(
                Peer.dataNamed("/a")
                        .withHeaders(LinkHeaders.NONE.withNoCache(true).withCongestionMark(1)));

        assertThat(consumer.data())
                .extracting(Data::headers)
                .containsExactly(LinkHeaders.NONE.withCongestionMark(1));
        assertThat(router.cacheStatus().entries()).isZero();
    }

    @ParameterizedTest
    @CsvSource({
        "drop-all, false, false",
        "admit-local, true, false",
        "admit-network, false, true",
        "admit-all, true, true"
    })
    void unsolicitedDataIsCachedAsThePolicySays(String policy, boolean local, boolean network)
            throws Exception {
        router.configure("tables\n{\n cs_unsolicited_policy " + policy + "\n}");

        router.peer().send(Peer.dataNamed("/local"));
        upstream.send(Peer.dataNamed("/network"));
        upstream.send(Peer.dataNamed("/localhost/forged"));

        assertThat(consumer.fetch("/local").isPresent()).isEqualTo(local);
        assertThat(consumer.fetch("/network").isPresent()).isEqualTo(network);
        assertThat(consumer.fetch("/localhost/forged")).containsInstanceOf(Nack.class);
    }

    @Test
    void theCacheIsBoundedInBytes() throws Exception {
        router.configure("tables\n{\n cs_max_bytes 10000\n}");
        upstream.answerAfter(
                Duration.ZERO,
                interest ->
                        Data.builder(interest.name()).content(new byte[3000]).sign(Signer.DIGEST));

        IntStream.range(0, 10).forEach(i -> consumer.fetch("/in/one/shard/" + i));

        assertThat(router.cacheStatus().entries()).isEqualTo(3);
    }

    @Test
    void theCacheCanStopAdmittingAndServing() {
        upstream.answerAfter(Duration.ZERO);
        consumer.fetch("/a");

        router.forwarder()
                .contentStore()
                .configure(OptionalLong.of(-1), Optional.of(false), Optional.of(false));
        consumer.fetch("/a");
        consumer.fetch("/b");

        assertThat(upstream.interests()).hasSize(3);
        assertThat(router.cacheStatus())
                .extracting(CacheStatus::entries, CacheStatus::capacity)
                .containsExactly(1L, -1L);
    }

    @Test
    void aNameOfThousandsOfComponentsIsForwardedAndCached() {
        upstream.answerAfter(Duration.ZERO);
        String deep = "/...".repeat(4000);

        assertThat(consumer.fetch(deep)).containsInstanceOf(Data.class);
        assertThat(consumer.fetch(consumer.interest("/...".repeat(3000)).canBePrefix(true).build()))
                .contains(Peer.dataNamed(deep));
    }

    @Test
    void dataComesBackAlongAChainAndALoopIsCut() {
        VirtualLink ab = net.link("a", "b", ofMillis(10));
        VirtualLink bc = net.link("b", "c", ofMillis(10));
        VirtualLink ca = net.link("c", "a", ofMillis(10));
        net.router("a").route("/", ab.faceAt("a"), 1);
        net.router("b").route("/", bc.faceAt("b"), 1);
        net.router("c").route("/", ca.faceAt("c"), 1).serve("/video");
        Peer viewer = net.router("a").peer();

        assertThat(viewer.fetch("/video/1")).contains(Peer.dataNamed("/video/1"));
        assertThat(net.time().elapsed()).isEqualTo(ofMillis(40));
        assertThat(viewer.fetch("/nowhere").map(packet -> ((Nack) packet).reason()))
                .contains(NackReason.DUPLICATE);
    }
}
