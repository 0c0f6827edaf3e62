package org.waypost.client;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.waypost.packet.Nack;
import org.waypost.packet.NackReason;
import org.waypost.packet.Name;
import org.waypost.packet.NameComponent;
import org.waypost.packet.Packet;
import org.waypost.packet.Signer;
import org.waypost.testkit.Peer;
import org.waypost.testkit.VirtualLink;
import org.waypost.testkit.VirtualNetwork;
import org.waypost.testkit.VirtualRouter;

class SegmentFetcherTest {
    private static final Name FILE = Name.parse("/file");

    private final VirtualNetwork net = VirtualNetwork.seeded(3);
    private final VirtualLink link = net.link("here", "there", Duration.ofMillis(5));
    private final VirtualRouter here = net.router("here").route("/file", link.faceAt("here"), 0);
    private final Peer producer = net.router("there").serve("/file");
    private final SegmentFetcher fetcher =
            new SegmentFetcher(AppFace.open(here.runtime(), here.faces(), "test"));

    private static Segments segmentsOf(byte[] content) {
        return new Segments(
                FILE.append(NameComponent.version(1)),
                content,
                100,
                Duration.ofSeconds(1),
                Signer.DIGEST);
    }

    private byte[] publish(int size) {
        byte[] content = new byte[size];
        new Random(size).nextBytes(content);
        Segments segments = segmentsOf(content);
        producer.answerAfter(Duration.ZERO, asked -> segments.answer(asked).orElse(null));
        return content;
    }

    private FetchException failureOf(SegmentFetcher used) {
        return net.time()
                .await(used.fetch(FILE).handle((result, failure) -> FetchException.of(failure)));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 100, 101, 200, 4321})
    void fetchesAnObjectOfAnySize(int size) {
        byte[] content = publish(size);
        FetchedObject object = net.time().await(fetcher.fetch(FILE));
        assertThat(object.content()).isEqualTo(content);
        assertThat(object.name().toString()).isEqualTo("/file/v=1");
    }

    @Test
    void makesUpForLoss() {
        byte[] content = publish(5000);
        link.dropAtRandom(0.1);
        assertThat(net.time().await(fetcher.withRetries(6).fetch(FILE)).content())
                .isEqualTo(content);
    }

    @Test
    void anySegmentMayComeFirstAndANackPastTheEndIsNoFailure() {
        Segments segments = segmentsOf(new byte[550]);
        producer.answerAfter(
                Duration.ZERO,
                asked ->
                        asked.canBePrefix()
                                ? segments.get(2)
                                : segments.answer(asked)
                                        .<Packet>map(data -> data)
                                        .orElse(new Nack(asked, NackReason.NO_ROUTE)));
        assertThat(net.time().await(fetcher.withRetries(0).fetch(FILE)).segments()).hasSize(6);
    }

    @Test
    void givesUpAfterItsRetries() {
        producer.fallSilent();
        assertThat(failureOf(fetcher.withRetries(2)).kind()).isEqualTo(FetchException.Kind.TIMEOUT);
        assertThat(net.time().elapsed()).hasSeconds(12);
    }

    @Test
    void anObjectWithoutAnEndStopsAtTheLimit() {
        producer.answerAfter(
                Duration.ZERO,
                asked ->
                        Peer.dataNamed(
                                asked.canBePrefix()
                                        ? Name.parse("/file/v=1/seg=0")
                                        : asked.name()));
        assertThat(failureOf(fetcher.withMaxBytes(5000)).kind())
                .isEqualTo(FetchException.Kind.OVER_LIMIT);
    }

    @Test
    void oneRefusedSegmentFailsTheObject() {
        publish(1000);
        var picky =
                fetcher.withValidator(
                        data ->
                                data.name().get(-1).equals(NameComponent.segment(4))
                                        ? CompletableFuture.failedFuture(
                                                new IllegalStateException("wrong key"))
                                        : CompletableFuture.completedFuture(true));
        assertThat(failureOf(picky)).hasMessage("/file/v=1/seg=4 was refused: wrong key");
    }

    @Test
    void anAnswerThatIsNoSegmentIsRefused() {
        assertThat(failureOf(fetcher)).hasMessage("/file is not a segment of an object");
    }

    @Test
    void cancellingEndsTheRetries() {
        producer.fallSilent();
        var fetch = fetcher.fetch(FILE);
        net.advance(Duration.ofSeconds(1));
        fetch.cancel(false);
        net.advance(Duration.ofMinutes(1));
        assertThat(producer.interests()).hasSize(1);
    }
}
