package org.waypost.testkit.contract;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.ref.WeakReference;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.waypost.api.RouterRuntime;
import org.waypost.api.config.ConfigException;
import org.waypost.api.config.ConfigSection;
import org.waypost.api.face.Face;
import org.waypost.api.face.FaceTable;
import org.waypost.api.face.Transport;
import org.waypost.packet.Tlv;
import org.waypost.testkit.LiveRouter;
import org.waypost.testkit.WirePeer;

/**
 * What every transport that accepts peers must do, on real threads and sockets.
 *
 * @param <R> usually {@code org.waypost.io.runtime.SystemRuntime}
 * @param <T> the transport; {@code close()} is what its deactivation calls
 */
@Timeout(60)
public abstract class TransportContract<
        R extends RouterRuntime & AutoCloseable,
        T extends Transport & ConfigSection & AutoCloseable> {
    private static final int LARGE_CONTENT = 8000;

    protected abstract R newRuntime();

    /** A new instance of the service. */
    protected abstract T create(R runtime, FaceTable faces);

    /** What stands inside {@code face_system { }} to make it listen. */
    protected abstract String configuration();

    /** A new peer of that listener. The contract closes it. */
    protected abstract WirePeer connect() throws IOException;

    @Test
    public final void hasChannelsOnlyOnceItIsConfigured() throws Exception {
        try (Bench bench = new Bench()) {
            assertThat(bench.router.channels()).isEmpty();
            bench.router.configure(configuration());
            assertThat(bench.router.channels()).isNotEmpty();
        }
    }

    @Test
    public final void givesEachPeerAFaceThatCarriesPacketsBothWays() throws Exception {
        try (Bench bench = new Bench().listening();
                WirePeer first = connect()) {
            Face face = bench.faceOf(first);
            try (WirePeer second = connect()) {
                bench.faceOf(second);
                bench.router.route("/first", face);
                for (int size : new int[] {0, 300, LARGE_CONTENT}) {
                    second.fetch("/first/" + size, first, size);
                }
            }
        }
    }

    @Test
    public final void aPeerThatSendsNonsenseHarmsNoOther() throws Exception {
        try (Bench bench = new Bench().listening();
                WirePeer good = connect()) {
            bench.faceOf(good);
            try (WirePeer bad = connect()) {
                bad.send(new byte[] {Tlv.INTEREST, 2, Tlv.NAME, 9});
                good.fetch("/p/after", bench.producer, 10);
            }
            good.fetch("/p/after-its-end", bench.producer, 10);
        }
    }

    @Test
    public final void aReloadKeepsItsFaces() throws Exception {
        try (Bench bench = new Bench().listening();
                WirePeer peer = connect()) {
            bench.faceOf(peer);
            List<Face> before = bench.router.openFaces();
            bench.router.configure(configuration());
            peer.fetch("/p/after", bench.producer, 10);
            assertThat(bench.router.openFaces()).isEqualTo(before);
        }
    }

    @Test
    public final void aSuccessorTakesOverItsFacesAndNothingKeepsTheOldInstance() throws Exception {
        try (Bench bench = new Bench().listening();
                WirePeer peer = connect()) {
            bench.faceOf(peer);
            List<Face> before = bench.router.openFaces();
            WeakReference<T> old = new WeakReference<>(bench.transport);

            bench.withdraw();
            peer.send(peer.interest("/p/meanwhile"));
            bench.install();

            peer.expect(bench.producer.answer(10));
            assertThat(bench.router.openFaces()).isEqualTo(before);
            try (WirePeer newcomer = connect()) {
                bench.faceOf(newcomer);
            }
            LiveRouter.awaitCollected(old);
        }
    }

    private final class Bench implements AutoCloseable {
        private final R runtime = newRuntime();
        final LiveRouter router = new LiveRouter(runtime);
        final WirePeer producer = router.producer("/p");
        T transport;
        private int greetings;

        Bench() throws ConfigException {
            transport = router.install(create(runtime, router.faces()));
        }

        Bench listening() throws ConfigException {
            router.configure(configuration());
            return this;
        }

        /** Fetches something for a new peer, and gives the face that its Interest came in on. */
        Face faceOf(WirePeer peer) throws IOException {
            List<Face> heard = router.openFaces().stream().filter(this::hasSentData).toList();
            peer.fetch("/p/hello/" + greetings++, producer, LARGE_CONTENT);
            Face face = router.awaitFace(any -> hasSentData(any) && !heard.contains(any));
            assertThat(router.faces().portsOf(transport.name()))
                    .as("the faces whose FaceSpec has the transport's name")
                    .anyMatch(port -> port.face().equals(face));
            return face;
        }

        private boolean hasSentData(Face face) {
            return face.counters().inInterests() > 0 && face.counters().outData() > 0;
        }

        void withdraw() throws Exception {
            router.withdraw(transport);
            transport.close();
        }

        void install() throws ConfigException {
            transport = router.install(create(runtime, router.faces()));
        }

        @Override
        public void close() throws Exception {
            try (runtime) {
                router.close();
            }
        }
    }
}
