package org.waypost.client;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.waypost.api.Cancellable;
import org.waypost.api.face.DropReason;
import org.waypost.api.face.Face;
import org.waypost.packet.Data;
import org.waypost.packet.Interest;
import org.waypost.packet.LinkHeaders;
import org.waypost.packet.Nack;
import org.waypost.packet.NackReason;
import org.waypost.packet.Name;
import org.waypost.rib.RouteTable;
import org.waypost.testkit.Peer;
import org.waypost.testkit.VirtualNetwork;
import org.waypost.testkit.VirtualRouter;

class AppFaceTest {
    private final VirtualNetwork net = VirtualNetwork.seeded(1);
    private final VirtualRouter router = net.router("r");
    private final AppFace app = AppFace.open(router.runtime(), router.faces(), "test");

    private static Interest interest(String name) {
        return Interest.builder(Name.parse(name)).build();
    }

    private FetchException failureOf(CompletableFuture<?> future) {
        return net.time().await(future.handle((result, failure) -> FetchException.of(failure)));
    }

    @Test
    void getsDataWithTheFaceThatItCameBy() {
        Peer producer = router.serve("/a");
        Data data = net.time().await(app.express(interest("/a/1")));
        assertThat(data.name().toString()).isEqualTo("/a/1");
        assertThat(data.headers().incomingFaceId()).isEqualTo(producer.face().id());
    }

    @Test
    void oneDataAnswersExactPrefixAndDigestInterests() {
        Peer producer = router.peer();
        router.route("/a", producer.face(), 0);
        Data data = Peer.dataNamed("/a/1");
        var answered =
                List.of(
                        app.express(interest("/a/1")),
                        app.express(Interest.builder(Name.parse("/a")).canBePrefix(true).build()),
                        app.express(Interest.builder(data.fullName()).build()));
        var tooShort = app.express(interest("/a"));
        net.time().settle();

        producer.send(data);

        assertThat(answered).allMatch(answer -> data.equals(answer.getNow(null)));
        assertThat(failureOf(tooShort).kind()).isEqualTo(FetchException.Kind.TIMEOUT);
        assertThat(net.time().elapsed()).hasSeconds(4);
    }

    @Test
    void reportsANackWithItsReason() {
        assertThat(failureOf(app.express(interest("/nowhere"))).nackReason())
                .isEqualTo(NackReason.NO_ROUTE);
    }

    @Test
    void sendsToTheNextHopThatAnInterestNames() {
        router.serve("/a");
        Peer chosen = router.neighbour();
        app.express(
                interest("/a/1")
                        .withHeaders(LinkHeaders.NONE.withNextHopFaceId(chosen.face().id())));
        net.time().settle();
        assertThat(chosen.interests())
                .extracting(Interest::name)
                .containsExactly(Name.parse("/a/1"));
    }

    @Test
    void servesByLongestPrefixAndOutlivesAHandlerThatThrows() {
        var rib = new RouteTable(router.runtime(), router.faces(), router.fib());
        Cancellable serving =
                app.serve(rib, Name.parse("/a"), asked -> app.put(Peer.dataNamed(asked.name())));
        app.listen(Name.parse("/a/busy"), asked -> app.nack(asked, NackReason.CONGESTION));
        app.listen(
                Name.parse("/a/bad"),
                asked -> {
                    throw new IllegalStateException("planted");
                });
        Peer consumer = router.peer();

        assertThat(consumer.fetch("/a/bad")).isEmpty();
        assertThat(consumer.fetch("/a/busy/1")).containsInstanceOf(Nack.class);
        assertThat(consumer.fetch("/a/1")).containsInstanceOf(Data.class);
        serving.cancel();
        assertThat(rib.routes()).isEmpty();
    }

    @Test
    void closingFailsWhatIsPendingAndWhatFollows() {
        router.route("/a", router.peer().face(), 0);
        var pending = app.express(interest("/a/1"));
        router.faces().close(app.id(), "by the operator");

        assertThat(failureOf(pending).kind()).isEqualTo(FetchException.Kind.CLOSED);
        assertThat(app.whenClosed()).isDone();
        assertThat(failureOf(app.express(interest("/a/2"))).kind())
                .isEqualTo(FetchException.Kind.CLOSED);
    }

    @Test
    void aBurstBeyondTheQueueIsRefusedAndCountedInEitherDirection() {
        var arrived = new AtomicInteger();
        Face face = router.faces().find(app.id()).orElseThrow();
        app.listen(Name.ROOT, asked -> arrived.incrementAndGet());
        router.route("/in", face, 0);
        Peer peer = router.peer();
        for (int i = 0; i < LoopLink.CAPACITY + 5; i++) {
            peer.port().receive(peer.interest("/in/" + i).build().wire());
            app.put(Peer.dataNamed("/out/" + i));
        }
        net.time().settle();

        assertThat(arrived).hasValue(LoopLink.CAPACITY);
        assertThat(peer.nacks())
                .hasSize(5)
                .allMatch(nack -> nack.reason() == NackReason.CONGESTION);
        assertThat(face.counters().drops())
                .containsEntry(DropReason.SEND_QUEUE_FULL, 5L)
                .containsEntry(DropReason.APPLICATION_BUSY, 5L);
    }

    @Test
    void aQuietFaceIsHeardAtOnceWhileOthersFlood() {
        List<Name> arrived = new ArrayList<>();
        app.listen(Name.ROOT, asked -> arrived.add(asked.name()));
        router.route("/", router.faces().find(app.id()).orElseThrow(), 0);
        Peer quiet = router.peer();
        for (Peer peer : List.of(router.peer(), router.peer(), router.peer())) {
            for (int i = 0; i < LoopLink.CAPACITY; i++) {
                peer.port().receive(peer.interest("/" + peer.face().id() + "/" + i).build().wire());
            }
        }
        quiet.port().receive(quiet.interest("/hello").build().wire());
        net.time().settle();

        assertThat(arrived.subList(0, 4)).contains(Name.parse("/hello"));
    }

    @Test
    void aLazyFaceOpensAgainAfterItWasClosedFromOutside() {
        var lazy = new LazyFace(router.runtime(), router.faces(), "lazy");
        long first = lazy.get().id();
        assertThat(lazy.get().id()).isEqualTo(first);
        router.faces().close(first, "by the operator");
        net.time().settle();
        assertThat(lazy.get().id()).isGreaterThan(first);
    }
}
