package org.waypost.forwarder;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.waypost.api.face.DropReason;
import org.waypost.api.face.FaceSettings;
import org.waypost.api.face.FaceSpec;
import org.waypost.api.face.Persistency;
import org.waypost.packet.Data;
import org.waypost.packet.Interest;
import org.waypost.packet.LinkHeaders;
import org.waypost.packet.LpPacket;
import org.waypost.packet.Name;
import org.waypost.packet.Signer;
import org.waypost.testkit.Peer;
import org.waypost.testkit.VirtualLink;
import org.waypost.testkit.VirtualNetwork;
import org.waypost.testkit.VirtualRouter;

class LinkServiceTest {
    private static final FaceSettings RELIABLE =
            FaceSettings.of(Persistency.PERMANENT).withReliability(true);

    private final VirtualNetwork net = VirtualNetwork.seeded(3);
    private final VirtualRouter router = net.router("a");
    private final Peer consumer = router.peer();

    private VirtualLink linkToProducer(int contentSize, UnaryOperator<FaceSpec> kind) {
        VirtualLink link = net.join(List.of("a", "b"), ofMillis(5), kind);
        router.route("/", link.faceAt("a"), 1);
        net.router("b")
                .serve("/")
                .answerAfter(Duration.ZERO, interest -> dataOfSize(interest.name(), contentSize));
        return link;
    }

    private static Data dataOfSize(Name name, int size) {
        byte[] content = new byte[size];
        new Random(size).nextBytes(content);
        return Data.builder(name).content(content).sign(Signer.DIGEST);
    }

    @ParameterizedTest
    @CsvSource({
        "64, false, 8000",
        "64, true, 8000",
        "256, true, 200",
        "1450, false, 1400",
        "1450, true, 1380",
        "8800, true, 8730"
    })
    void packetsCrossInFramesWithinTheMtu(int mtu, boolean reliable, int size) {
        VirtualLink link =
                linkToProducer(
                        size,
                        spec -> spec.withMtu(mtu).withSettings(RELIABLE.withReliability(reliable)));
        List<Integer> sizes = new ArrayList<>();
        link.dropIf(frame -> !sizes.add(frame.length));

        assertThat(consumer.fetch("/x")).contains(dataOfSize(Name.parse("/x"), size));
        net.advance(ofSeconds(5));
        assertThat(Collections.max(sizes)).isLessThanOrEqualTo(mtu);
        assertThat(link.faceAt("a").counters().drops()).isEmpty();
    }

    @Test
    void aLowerMtuAppliesAtOnce() {
        VirtualLink link = linkToProducer(3000, spec -> spec);
        link.dropIf(frame -> frame.length > 1000);
        assertThat(consumer.fetch("/1")).isEmpty();

        link.portAt("b").setMtu(1000);

        assertThat(consumer.fetch("/2")).isPresent();
    }

    @ParameterizedTest
    @CsvSource({"true, 198, 200", "false, 60, 140"})
    void reliabilityHidesTenPercentLoss(boolean reliable, int least, int most) {
        linkToProducer(
                        5000,
                        spec -> spec.withMtu(1450).withSettings(RELIABLE.withReliability(reliable)))
                .dropAtRandom(0.1);

        IntStream.range(0, 200).forEach(i -> consumer.fetch("/" + i));

        assertThat(consumer.data()).hasSizeBetween(least, most).doesNotHaveDuplicates();
    }

    @Test
    void aPeerThatAcknowledgesNothingGetsOneWindowOfFrames() {
        Peer silent = router.peer(spec -> spec.withMtu(1500).withSettings(RELIABLE));
        router.route("/", silent.face(), 1);

        IntStream.range(0, 8200).forEach(i -> consumer.express("/" + i));

        assertThat(silent.frames()).hasSize(8192);
        assertThat(silent.face().counters().drops()).containsEntry(DropReason.SEND_QUEUE_FULL, 8L);
    }

    @Test
    void aFrameIsSentFourTimesAndThenTheStrategyIsTold() throws Exception {
        Peer silent = router.peer(spec -> spec.withMtu(1500).withSettings(RELIABLE));
        ScriptedStrategy strategy = new ScriptedStrategy();
        router.install(strategy).choose("/", "scripted").route("/", silent.face(), 1);

        consumer.send(consumer.interest("/a").lifetime(ofSeconds(10)).build());
        net.advance(ofSeconds(5));

        Set<OptionalLong> sequences = new HashSet<>();
        Set<OptionalLong> txSequences = new HashSet<>();
        for (byte[] frame : silent.frames()) {
            sequences.add(LpPacket.decode(frame).sequence());
            txSequences.add(LpPacket.decode(frame).txSequence());
        }
        assertThat(sequences).hasSize(1);
        assertThat(txSequences).hasSize(4);
        assertThat(strategy.triggers).containsExactly("interest /a", "dropped /a");
    }

    @Test
    void threeLaterAcksResendAFrameBeforeItsTimeout() throws Exception {
        Peer peer = router.peer(spec -> spec.withMtu(1500).withSettings(RELIABLE));
        router.route("/", peer.face(), 1);
        IntStream.range(0, 4).forEach(i -> consumer.express("/" + i));
        List<Long> later = new ArrayList<>();
        for (byte[] frame : peer.frames().subList(1, 4)) {
            later.add(LpPacket.decode(frame).txSequence().orElseThrow());
        }
        peer.clear();

        peer.sendFrame(LpPacket.IDLE.withReliability(OptionalLong.empty(), later).encode());

        assertThat(peer.interests()).extracting(Interest::name).containsExactly(Name.parse("/0"));
    }

    @Test
    void aRepeatedFrameIsAcknowledgedAndNotDeliveredAgain() throws Exception {
        Peer peer = router.peer(spec -> spec.withMtu(1500).withSettings(RELIABLE));
        router.route("/", consumer.face(), 1);
        LpPacket frame = LpPacket.of(peer.interest("/a").build(), LinkHeaders.NONE).withSequence(9);

        peer.sendFrame(frame.withReliability(OptionalLong.of(1), List.of()).encode());
        peer.sendFrame(frame.withReliability(OptionalLong.of(2), List.of()).encode());
        net.advance(ofMillis(5));

        assertThat(peer.face().counters().inInterests()).isOne();
        assertThat(LpPacket.decode(peer.frames().get(0)).acks()).containsExactly(1L, 2L);
    }

    @Test
    void fragmentsJoinInAnyOrderButNotAfterHalfASecond() {
        Peer peer = router.peer(spec -> spec.withMtu(1500));
        byte[] wire = peer.interest("/a").build().wire();
        byte[] head = Arrays.copyOf(wire, 4);
        byte[] tail = Arrays.copyOfRange(wire, 4, wire.length);

        peer.sendFrame(fragment(0, 1, 2, tail));
        peer.sendFrame(fragment(-1, 0, 2, head));
        peer.sendFrame(fragment(10, 0, 2, head));
        net.advance(ofMillis(500));
        peer.sendFrame(fragment(11, 1, 2, tail));

        assertThat(peer.face().counters().inInterests()).isOne();
    }

    @Test
    void impossibleFragmentsAreCounted() {
        Peer peer = router.peer(spec -> spec.withMtu(8800));

        for (long[] indexAndCount :
                new long[][] {{0, 0}, {2, 2}, {0, 401}, {0, -1}, {-1, 2}, {-2, -1}}) {
            peer.sendFrame(fragment(5, indexAndCount[0], indexAndCount[1], new byte[1]));
        }
        peer.sendFrame(fragment(20, 0, 3, new byte[5000]));
        peer.sendFrame(fragment(21, 1, 3, new byte[5000]));
        consumer.sendFrame(fragment(1, 0, 2, new byte[1]));

        assertThat(router.status().traffic().drops())
                .isEqualTo(
                        Map.of(
                                DropReason.REASSEMBLY_FAILED,
                                7L,
                                DropReason.LINK_FIELD_REFUSED,
                                1L));
    }

    @Test
    void anAnnouncementLargerThanTheMtuIsLeftBehind() {
        VirtualLink link = net.join(List.of("a", "b"), ofMillis(5), spec -> spec.withMtu(256));
        router.route("/", link.faceAt("a"), 1);
        Data data = dataOfSize(Name.parse("/x"), 1000);
        LinkHeaders announced =
                LinkHeaders.NONE.withPrefixAnnouncement(dataOfSize(Name.parse("/pa"), 300));
        net.router("b").serve("/").answerAfter(Duration.ZERO, any -> data.withHeaders(announced));

        assertThat(consumer.fetch("/x")).contains(data);
    }

    @Test
    void unfinishedPacketsAreBounded() {
        Peer peer = router.peer(spec -> spec.withMtu(1500));

        IntStream.range(0, 1500).forEach(i -> peer.sendFrame(fragment(2L * i, 0, 2, new byte[1])));
        assertThat(peer.face().counters().drops())
                .containsEntry(DropReason.REASSEMBLY_FAILED, 1500L - 1024);

        net.advance(ofSeconds(1));
        assertThat(peer.face().counters().drops())
                .containsEntry(DropReason.REASSEMBLY_FAILED, 1500L);
    }

    private static byte[] fragment(long sequence, long index, long count, byte[] bytes) {
        return LpPacket.IDLE.withSequence(sequence).withFragment(index, count, bytes).encode();
    }

    @Test
    void aStandingQueueIsMarkedEverMoreOften() {
        Peer slow =
                router.peer(
                        spec -> spec.withSettings(router.faces().defaults(Persistency.ON_DEMAND)));
        router.route("/", slow.face(), 1);
        slow.setQueuedBytes(65_537);

        for (int millis = 0; millis < 400; millis++) {
            slow.setQueuedBytes(millis < 280 ? 65_537 : 65_536);
            consumer.express("/" + millis);
            net.advance(ofMillis(1));
        }

        assertThat(slow.interests())
                .filteredOn(interest -> interest.headers().congestionMark() == 1)
                .extracting(interest -> interest.name().toString())
                .containsExactly("/100", "/171", "/229", "/279");
    }

    @Test
    void adviceIsLeftOutWhereItWouldMakeAPacketTooLarge() {
        Peer upstream = router.peer(spec -> spec.withMtu(8800));
        router.route("/", upstream.face(), 1);
        Data largest = dataOfSize(Name.parse("/a"), 8746);
        assertThat(largest.wire()).hasSize(8800);
        byte[] wire = largest.wire();
        consumer.express("/a");

        upstream.sendFrame(
                LpPacket.of(
                                largest,
                                LinkHeaders.NONE
                                        .withCongestionMark(1)
                                        .withPrefixAnnouncement(Peer.dataNamed("/pa")))
                        .withSequence(1)
                        .withFragment(0, 2, Arrays.copyOf(wire, 100))
                        .encode());
        upstream.sendFrame(fragment(2, 1, 2, Arrays.copyOfRange(wire, 100, wire.length)));

        assertThat(consumer.frames()).containsExactly(wire);
    }
}
