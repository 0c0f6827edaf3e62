package org.waypost.transport.unix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.waypost.api.config.ConfigException;
import org.waypost.api.face.DropReason;
import org.waypost.api.face.Face;
import org.waypost.api.face.FacePort;
import org.waypost.api.face.Persistency;
import org.waypost.io.runtime.SystemRuntime;
import org.waypost.packet.Data;
import org.waypost.testkit.LiveRouter;
import org.waypost.testkit.WirePeer;

@ParameterizedClass(name = "portable={0}")
@ValueSource(booleans = {false, true})
@Timeout(60)
class UnixTransportTest {
    @Parameter boolean portable;
    @TempDir Path directory;
    private SystemRuntime runtime;
    private LiveRouter router;
    private UnixTransport transport;
    private Path socket;

    @BeforeEach
    void start() throws Exception {
        runtime = new SystemRuntime(portable);
        router = new LiveRouter(runtime);
        transport = router.install(new UnixTransport(runtime, router.faces()));
        socket = directory.resolve("run dir/nfd.sock");
        listenOn(socket);
    }

    @AfterEach
    void stop() {
        router.close();
        runtime.close();
    }

    @Test
    void applicationsExchangePacketsOnLocalFaces() throws Exception {
        WirePeer producer = producer();
        Face face = router.openFaces().get(0);

        connect().fetch("/p/1", producer, 8000);

        assertThat(face.remoteUri().toString()).matches("fd://\\d+");
        assertThat(face.localUri()).hasToString("unix://" + socket);
        assertThat(face.isLocal()).isTrue();
        assertThat(face.allowedPersistencies()).containsExactly(Persistency.ON_DEMAND);
        assertThat(router.channels()).containsExactly("unix://" + socket);
        assertThat(Files.getPosixFilePermissions(socket))
                .isEqualTo(PosixFilePermissions.fromString("rw-rw-rw-"));
        producer.close();
        LiveRouter.await("the face has closed", face::isClosed);
    }

    @Test
    void packetsAreFoundHoweverTheStreamIsCut() throws Exception {
        WirePeer producer = router.producer("/p");
        WirePeer consumer = connect();
        ByteArrayOutputStream stream = new ByteArrayOutputStream();
        for (int i = 0; i < 500; i++) {
            stream.writeBytes(consumer.interest("/p/" + i + "/" + "x".repeat(1 + i)));
        }
        byte[] all = stream.toByteArray();
        SplittableRandom random = new SplittableRandom(3);

        for (int at = 0, end; at < all.length; at = end) {
            end = Math.min(all.length, at + 1 + random.nextInt(at < 1000 ? 3 : 2000));
            consumer.send(Arrays.copyOfRange(all, at, end));
        }

        for (int i = 0; i < 500; i++) {
            assertThat(producer.receivePacket().name().toString()).startsWith("/p/" + i + "/");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"06fd225d", "06ffffffffffffffffff"})
    void aStreamThatCannotBeFramedLosesOnlyItsOwnFace(String header) throws Exception {
        WirePeer producer = producer();
        WirePeer liar = connect();
        Face face = router.openFaces().get(1);

        liar.send(HexFormat.of().parseHex(header));

        assertThatThrownBy(liar::receive).isInstanceOf(IOException.class);
        LiveRouter.await("the face has closed", face::isClosed);
        assertThat(face.counters().drops()).containsEntry(DropReason.TOO_LARGE, 1L);
        connect().fetch("/p/1", producer, 10);
    }

    @Test
    void aSlowReaderGetsABoundedBacklogInOrder() throws Exception {
        WirePeer producer = router.producer("/p");
        WirePeer slow = connect();
        FacePort port = router.faces().portsOf("unix").get(0);
        List<Data> answers = new ArrayList<>();
        for (int i = 0; i < 800; i++) {
            slow.send(slow.interest("/p/" + i));
            answers.add(producer.answer(8000));
        }
        connect().fetch("/p/other", producer, 10);

        long dropped = port.face().counters().drops().get(DropReason.SEND_QUEUE_FULL);
        assertThat(queuedBytes(port)).isBetween((4 << 20) - 32_000, 4 << 20);
        assertThat(dropped).isBetween(1L, 300L);
        for (Data data : answers.subList(0, 800 - (int) dropped)) {
            slow.expect(data);
        }
        assertThat(queuedBytes(port)).isZero();
    }

    @Test
    void anUpgradeLosesNoConnectionAndNoPacket() throws Exception {
        WirePeer producer = producer();
        WirePeer consumer = connect();
        List<Face> before = router.openFaces();
        WeakReference<UnixTransport> old = new WeakReference<>(transport);

        router.withdraw(transport);
        transport.close();
        transport = null;
        LiveRouter.awaitCollected(old);
        consumer.fetch("/p/meanwhile", producer, 10);
        WirePeer early = WirePeer.stream(SocketChannel.open(UnixDomainSocketAddress.of(socket)));
        router.install(new UnixTransport(runtime, router.faces()));

        early.fetch("/p/after", producer, 10);
        assertThat(router.openFaces()).containsAll(before).hasSize(3);
    }

    @Test
    void aReloadMovesTheSocketAndKeepsConnections() throws Exception {
        WirePeer producer = producer();
        Path first = socket;

        socket = directory.resolve("other.sock");
        listenOn(socket);

        assertThat(first).doesNotExist();
        connect().fetch("/p/1", producer, 10);
    }

    @Test
    void aStaleSocketIsReplacedButALiveOneOrAFileIsNot() throws Exception {
        Path other = directory.resolve("other.sock");
        try (ServerSocketChannel live = ServerSocketChannel.open(StandardProtocolFamily.UNIX)) {
            live.bind(UnixDomainSocketAddress.of(other));
            assertThatThrownBy(() -> listenOn(other))
                    .hasMessageContaining(":2: cannot listen on unix://" + other)
                    .hasMessageContaining("already in use");
        }
        Path file = Files.writeString(directory.resolve("file"), "mine");
        assertThatThrownBy(() -> listenOn(file)).hasMessageContaining("not a socket");
        assertThatThrownBy(() -> listenOn(file.resolve("s")))
                .hasMessageContaining("not a directory");
        assertThatThrownBy(() -> listenOn(directory.resolve("x".repeat(110))))
                .hasMessageContaining("at most 106 bytes");
        assertThat(file).hasContent("mine");
        connect();

        socket = other;
        listenOn(socket);

        connect();
    }

    @Test
    void shutdownClosesConnectionsAndRemovesTheSocket() throws Exception {
        WirePeer application = connect();

        runtime.close();

        assertThat(socket).doesNotExist();
        assertThatThrownBy(application::receive).isInstanceOf(IOException.class);
    }

    private int queuedBytes(FacePort port) {
        return port.loop().call(() -> port.link().queuedBytes()).join();
    }

    private void listenOn(Path path) throws ConfigException {
        router.configure("unix { path \"" + path + "\" }");
    }

    private WirePeer connect() throws IOException {
        int before = router.openFaces().size();
        WirePeer peer = WirePeer.stream(SocketChannel.open(UnixDomainSocketAddress.of(socket)));
        LiveRouter.await("it is accepted", () -> router.openFaces().size() > before);
        return peer;
    }

    private WirePeer producer() throws IOException {
        WirePeer producer = connect();
        router.route("/p", router.openFaces().get(0));
        return producer;
    }
}
