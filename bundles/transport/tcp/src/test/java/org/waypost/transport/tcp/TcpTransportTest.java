package org.waypost.transport.tcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.waypost.api.face.FaceException.Kind.BAD_URI;
import static org.waypost.api.face.FaceException.Kind.EXISTS;
import static org.waypost.api.face.FaceException.Kind.UNREACHABLE;
import static org.waypost.api.face.FaceException.Kind.UNSUPPORTED;

import java.io.IOException;
import java.lang.ref.WeakReference;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.waypost.api.config.ConfigException;
import org.waypost.api.face.Face;
import org.waypost.api.face.FaceEvent;
import org.waypost.api.face.FaceException;
import org.waypost.api.face.FaceRequest;
import org.waypost.api.face.FaceSettings;
import org.waypost.api.face.FaceUri;
import org.waypost.api.face.IpText;
import org.waypost.api.face.Persistency;
import org.waypost.io.runtime.SystemRuntime;
import org.waypost.testkit.LiveRouter;
import org.waypost.testkit.WirePeer;

@ParameterizedClass(name = "portable={0}")
@ValueSource(booleans = {false, true})
@Timeout(60)
class TcpTransportTest {
    private static final FaceSettings PERSISTENT = FaceSettings.of(Persistency.PERSISTENT);

    @Parameter boolean portable;
    private final int port = WirePeer.freePort();
    private SystemRuntime runtime;
    private LiveRouter router;
    private TcpTransport transport;
    private ServerSocketChannel neighbour;
    private String neighbourUri;

    @BeforeEach
    void start() throws Exception {
        runtime = new SystemRuntime(portable);
        router = new LiveRouter(runtime);
        transport = router.install(new TcpTransport(runtime, runtime, router.faces()));
        configure("");
        neighbour =
                ServerSocketChannel.open()
                        .bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
        neighbourUri = "tcp4://127.0.0.1:" + neighbour.socket().getLocalPort();
    }

    @AfterEach
    void stop() throws IOException {
        neighbour.close();
        router.close();
        runtime.close();
    }

    @ParameterizedTest
    @CsvSource({"127.0.0.1, tcp4://127.0.0.1:", "::1, tcp6://[::1]:"})
    void acceptsLocalApplications(String host, String uri) throws Exception {
        assumeTrue(runtime.hasAddress(IpText.parse(host).orElseThrow()), "no such address here");

        connect(host).fetch("/p/1", router.producer("/p"), 8000);

        Face face = router.awaitFace(any -> any.remoteUri().toString().startsWith(uri));
        assertThat(face.localUri()).hasToString(uri + port);
        assertThat(face.isLocal()).isTrue();
        assertThat(face.settings()).isEqualTo(router.faces().defaults(Persistency.ON_DEMAND));
    }

    @Test
    void theLocalListsDecideTheScope() throws Exception {
        configure("local { blacklist { subnet 127.0.0.1/32 } }");

        assertThat(router.connect(neighbourUri, PERSISTENT).isLocal()).isFalse();
    }

    @Test
    void aPersistentFaceClosesWhenItsPeerResets() throws Exception {
        Face face = router.connect(neighbourUri, PERSISTENT);
        SocketChannel accepted = neighbour.accept();
        router.route("/p", face);
        router.application().fetch("/p/1", WirePeer.stream(accepted), 100);

        accepted.setOption(StandardSocketOptions.SO_LINGER, 0).close();

        LiveRouter.await("the face has closed", face::isClosed);
    }

    @Test
    void aPermanentFaceRedialsEvenAcrossAnUpgrade() throws Exception {
        BlockingQueue<FaceEvent.Kind> events = new LinkedBlockingQueue<>();
        router.faces().onEvent(event -> events.add(event.kind()));
        Face face = router.connect(neighbourUri, FaceSettings.of(Persistency.PERMANENT));
        router.route("/p", face);
        WeakReference<TcpTransport> old = new WeakReference<>(transport);
        router.withdraw(transport);
        transport.close();
        transport = router.install(new TcpTransport(runtime, runtime, router.faces()));

        try (SocketChannel first = neighbour.accept()) {
            first.write(ByteBuffer.wrap(new byte[] {6, 100, 1}));
        }

        assertThat(List.of(events.take(), events.take(), events.take()))
                .containsExactly(FaceEvent.Kind.CREATED, FaceEvent.Kind.DOWN, FaceEvent.Kind.UP);
        router.application().fetch("/p/1", WirePeer.stream(neighbour.accept()), 100);
        LiveRouter.awaitCollected(old);
    }

    @Test
    void aSecondFaceToAPeerExistsAlready() {
        FaceRequest request =
                new FaceRequest(FaceUri.parse(neighbourUri), Optional.empty(), PERSISTENT);
        CompletableFuture<Face> first = router.faces().connect(request);

        FaceException refusal = router.refusal(request);

        assertThat(refusal.kind()).isEqualTo(EXISTS);
        assertThat(refusal.existing()).contains(first.join());
    }

    @Test
    void refusesWhatNfdRefuses() throws Exception {
        FaceUri remote = FaceUri.parse(neighbourUri);
        assertThat(
                        List.of(
                                router.refusal(
                                        new FaceRequest(remote, Optional.of(remote), PERSISTENT)),
                                router.refusal(
                                        neighbourUri, FaceSettings.of(Persistency.ON_DEMAND)),
                                router.refusal(
                                        neighbourUri, PERSISTENT.withMtu(OptionalInt.of(1400)))))
                .allMatch(refusal -> refusal.kind() == UNSUPPORTED);
        assertThat(router.refusal("tcp://127.0.0.1:1", PERSISTENT).kind()).isEqualTo(BAD_URI);
        assertThat(router.refusal("tcp4://127.0.0.1", PERSISTENT).kind()).isEqualTo(BAD_URI);

        neighbour.close();
        assertThat(router.refusal(neighbourUri, PERSISTENT))
                .hasMessage("cannot connect to " + neighbourUri + ": connection refused");
        configure("enable_v6 no");
        assertThat(router.refusal("tcp6://[::1]:" + port, PERSISTENT).kind())
                .isEqualTo(UNREACHABLE);
        router.configure("");
        assertThat(router.refusal(neighbourUri, PERSISTENT).kind()).isEqualTo(UNSUPPORTED);
    }

    @Test
    void aPortInUseChangesNothing() throws Exception {
        int taken = neighbour.socket().getLocalPort();

        assertThatThrownBy(() -> router.configure("tcp {\nport " + taken + " }"))
                .hasMessageContaining(
                        ":3: cannot listen on tcp4://0.0.0.0:"
                                + taken
                                + ": address already in use");

        assertThat(router.channels()).contains("tcp4://0.0.0.0:" + port);
        connect("127.0.0.1").fetch("/p/1", router.producer("/p"), 10);
    }

    @Test
    void listeningCanBeTurnedOffAndOnAgain() throws Exception {
        configure("listen no");
        assertThatThrownBy(() -> connect("127.0.0.1")).isInstanceOf(ConnectException.class);
        assertThat(router.connect(neighbourUri, PERSISTENT).isUp()).isTrue();

        configure("");

        connect("127.0.0.1").fetch("/p/1", router.producer("/p"), 10);
        assertThatThrownBy(() -> configure("enable_v4 no\nenable_v6 no"))
                .hasMessageContaining("both no");
    }

    private void configure(String keys) throws ConfigException {
        router.configure("tcp { port " + port + "\n" + keys + " }");
    }

    private WirePeer connect(String host) throws IOException {
        return WirePeer.stream(SocketChannel.open(new InetSocketAddress(host, port)));
    }
}
