package org.waypost.transport.websocket;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.handler.codec.http.websocketx.WebSocket13FrameDecoder;
import io.netty.handler.codec.http.websocketx.WebSocket13FrameEncoder;
import java.net.SocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.waypost.api.EventLoop;
import org.waypost.api.face.FacePort;
import org.waypost.api.face.FaceSpec;
import org.waypost.api.face.FaceTable;
import org.waypost.api.face.FaceUri;
import org.waypost.io.Connection;
import org.waypost.testkit.VirtualNetwork;
import org.waypost.testkit.VirtualRouter;

/** The time-outs, on virtual time. */
class KeepAliveTest {
    private static final byte[] PING = {(byte) 0x89, 0};
    private static final byte[] MASKED_PONG = {(byte) 0x8A, (byte) 0x80, 1, 2, 3, 4};

    private final VirtualNetwork network = VirtualNetwork.seeded(1);
    private final VirtualRouter router = network.router("r");
    private final Wire wire = new Wire();

    @Test
    void aClientStaysOnlyWhileItAnswersPings() {
        FaceUri uri = FaceUri.of("ws", "test");
        WebSocketLink.open(
                router.faces(),
                new FaceSpec("websocket", uri, uri),
                wire,
                Codecs.of(
                        new WebSocket13FrameEncoder(false),
                        new WebSocket13FrameDecoder(true, false, 100)));

        network.advance(Duration.ofSeconds(14));
        assertThat(wire.sent).containsExactly(PING);
        wire.reader.read(MASKED_PONG, MASKED_PONG.length);
        network.advance(Duration.ofSeconds(14));
        assertThat(wire.closed).isFalse();
        network.advance(Duration.ofSeconds(2));

        assertThat(wire.closed).isTrue();
        assertThat(router.faces().portsOf("websocket")).isEmpty();
    }

    @Test
    void aClientThatNeverFinishesItsHandshakeIsDropped() {
        Set<Handshake> pending = new HashSet<>();
        Handshake.start(wire, pending, (codec, origin) -> {});

        network.advance(Duration.ofSeconds(6));

        assertThat(wire.closed).isTrue();
        assertThat(pending).isEmpty();
    }

    private final class Wire implements Connection {
        private final List<byte[]> sent = new ArrayList<>();
        private Connection.Reader reader;
        private boolean closed;

        @Override
        public EventLoop loop() {
            return router.runtime().forwarding();
        }

        @Override
        public SocketAddress localAddress() {
            throw new UnsupportedOperationException();
        }

        @Override
        public SocketAddress remoteAddress() {
            throw new UnsupportedOperationException();
        }

        @Override
        public int descriptor() {
            throw new UnsupportedOperationException();
        }

        @Override
        public FacePort openFace(FaceTable faces, FaceSpec spec) {
            throw new UnsupportedOperationException();
        }

        @Override
        public void setReader(Connection.Reader newReader) {
            reader = newReader;
        }

        @Override
        public boolean send(byte[] bytes) {
            return sent.add(bytes);
        }

        @Override
        public int queuedBytes() {
            return 0;
        }

        @Override
        public void close() {
            closed = true;
        }
    }
}
