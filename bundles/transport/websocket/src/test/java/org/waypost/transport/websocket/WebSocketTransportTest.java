package org.waypost.transport.websocket;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.waypost.api.config.ConfigException;
import org.waypost.api.face.DropReason;
import org.waypost.api.face.Face;
import org.waypost.api.face.FaceTable;
import org.waypost.io.runtime.SystemRuntime;
import org.waypost.packet.Data;
import org.waypost.testkit.LiveRouter;
import org.waypost.testkit.WirePeer;
import org.waypost.testkit.contract.TransportContract;

/** The client is the JDK's. */
@ParameterizedClass(name = "portable={0}")
@ValueSource(booleans = {false, true})
@Timeout(60)
class WebSocketTransportTest {
    private static final HttpClient HTTP = HttpClient.newHttpClient();

    @Parameter boolean portable;
    private final int port = WirePeer.freePort();
    private SystemRuntime runtime;
    private LiveRouter router;
    private WebSocketTransport transport;
    private WirePeer producer;

    @BeforeEach
    void start() throws Exception {
        runtime = new SystemRuntime(portable);
        router = new LiveRouter(runtime);
        transport = router.install(new WebSocketTransport(runtime, router.faces()));
        producer = router.producer("/p");
        configure("loopback_only yes\nlocal_origins {\nHTTPS://App.Example:443/\n}");
    }

    @AfterEach
    void stop() {
        router.close();
        runtime.close();
    }

    @Test
    void aClientExchangesPacketsOnALocalFace() throws Exception {
        Client client = new Client();

        client.fetch("/p/1", producer, 8000);

        assertThat(client.face.remoteUri().toString()).startsWith("wsclient://127.0.0.1:");
        assertThat(client.face.localUri()).hasToString("ws://127.0.0.1:" + port);
        assertThat(client.face.isLocal()).isTrue();
        client.socket.sendPing(ByteBuffer.wrap(new byte[] {7})).join();
        assertThat(client.receive()).containsExactly(7);
        client.socket.sendClose(WebSocket.NORMAL_CLOSURE, "");
        assertThat(client.closedWith.join()).isEqualTo(WebSocket.NORMAL_CLOSURE);
        LiveRouter.await("the face has closed", client.face::isClosed);
    }

    @ParameterizedTest
    @CsvSource({
        "http://localhost:8080, true",
        "http://127.0.0.1, true",
        "http://[::1]:3000, true",
        "https://app.example, true",
        "http://app.example, false",
        "https://other.example, false",
        "http://localhost.other.example, false",
        "http://127.0.0.1.other.example, false",
        "null, false"
    })
    void aForeignPageGetsNoLocalScope(String origin, boolean local) {
        assertThat(new Client(origin).face.isLocal()).isEqualTo(local);
    }

    @Test
    void textIsDroppedAndAnOversizeMessageClosesTheFace() throws Exception {
        Client client = new Client();

        client.socket.sendText("hello", true).join();
        client.fetch("/p/1", producer, 10);
        client.socket.sendBinary(ByteBuffer.allocate(8801), true);

        LiveRouter.await("the face has closed", client.face::isClosed);
        assertThat(client.face.counters().drops())
                .containsEntry(DropReason.MALFORMED, 1L)
                .containsEntry(DropReason.TOO_LARGE, 1L);
    }

    @ParameterizedTest
    @CsvSource({"GET / HTTP/1.1, 426", "nonsense, 400"})
    void otherRequestsAreTurnedAway(String line, String status) throws Exception {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            socket.getOutputStream().write((line + "\r\n\r\n").getBytes(StandardCharsets.US_ASCII));

            assertThat(socket.getInputStream())
                    .asString(StandardCharsets.US_ASCII)
                    .startsWith("HTTP/1.1 " + status);
        }
    }

    @Test
    void anUpgradeInMidMessageLosesNothing() throws Exception {
        Client client = new Client();
        client.send(client.interest("/p/pending"));
        byte[] split = client.interest("/p/split");
        client.socket.sendBinary(ByteBuffer.wrap(split, 0, 5), false).join();
        LiveRouter.await("it is pending", () -> client.face.counters().inInterests() == 1);
        WeakReference<Object> oldLink =
                new WeakReference<>(router.faces().portsOf("websocket").get(0).link());

        router.withdraw(transport);
        transport.close();
        Data answer = producer.answer(10);
        client.socket.sendBinary(ByteBuffer.wrap(split, 5, split.length - 5), true).join();
        LiveRouter.awaitCollected(oldLink);
        router.install(new WebSocketTransport(runtime, router.faces()));

        client.expect(answer);
        client.expect(producer.answer(10));
    }

    @Test
    void aReloadWidensAndNarrowsTheListener() throws Exception {
        InetSocketAddress otherAddress = new InetSocketAddress("127.0.0.2", port);
        assertThatThrownBy(() -> SocketChannel.open(otherAddress))
                .isInstanceOf(ConnectException.class);
        Client client = new Client();

        configure("");
        assertThat(router.channels()).contains("ws://0.0.0.0:" + port);
        SocketChannel.open(otherAddress).close();
        configure("loopback_only yes");

        assertThatThrownBy(() -> SocketChannel.open(otherAddress))
                .isInstanceOf(ConnectException.class);
        client.fetch("/p/1", producer, 10);
        assertThatThrownBy(() -> configure("local_origins { app.example }"))
                .hasMessageContaining(":3: write one origin a line");
    }

    @Nested
    class Contract extends TransportContract<SystemRuntime, WebSocketTransport> {
        private final int ownPort = WirePeer.freePort();

        @Override
        protected SystemRuntime newRuntime() {
            return new SystemRuntime(portable);
        }

        @Override
        protected WebSocketTransport create(SystemRuntime sockets, FaceTable faces) {
            return new WebSocketTransport(sockets, faces);
        }

        @Override
        protected String configuration() {
            return "websocket { port " + ownPort + " }";
        }

        @Override
        protected WirePeer connect() {
            return new Client(ownPort);
        }
    }

    private void configure(String keys) throws ConfigException {
        router.configure("websocket { port " + port + "\n" + keys + " }");
    }

    private final class Client extends WirePeer implements WebSocket.Listener {
        private final BlockingQueue<byte[]> messages = new LinkedBlockingQueue<>();
        private final ByteArrayOutputStream partial = new ByteArrayOutputStream();
        private final CompletableFuture<Integer> closedWith = new CompletableFuture<>();
        private final WebSocket socket;
        private Face face;

        Client(String... origins) {
            this(port, origins);
            face = router.awaitFace(any -> any.remoteUri().scheme().equals("wsclient"));
        }

        Client(int listener, String... origins) {
            WebSocket.Builder builder = HTTP.newWebSocketBuilder();
            Stream.of(origins).forEach(origin -> builder.header("Origin", origin));
            socket =
                    builder.buildAsync(URI.create("ws://127.0.0.1:" + listener + "/"), this).join();
        }

        @Override
        public void send(byte[] bytes) {
            socket.sendBinary(ByteBuffer.wrap(bytes), true).join();
        }

        @Override
        public byte[] receive() throws IOException {
            return take(messages);
        }

        @Override
        public CompletionStage<?> onBinary(WebSocket from, ByteBuffer data, boolean last) {
            while (data.hasRemaining()) {
                partial.write(data.get());
            }
            if (last) {
                messages.add(partial.toByteArray());
                partial.reset();
            }
            from.request(1);
            return null;
        }

        @Override
        public CompletionStage<?> onPong(WebSocket from, ByteBuffer data) {
            return onBinary(from, data, true);
        }

        @Override
        public CompletionStage<?> onClose(WebSocket from, int status, String reason) {
            closedWith.complete(status);
            return null;
        }
    }
}
