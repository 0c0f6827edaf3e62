package org.waypost.transport.websocket;

import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.websocketx.WebSocketDecoderConfig;
import io.netty.handler.codec.http.websocketx.WebSocketFrameAggregator;
import io.netty.handler.codec.http.websocketx.WebSocketHandshakeException;
import io.netty.handler.codec.http.websocketx.WebSocketServerHandshaker13;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.Cancellable;
import org.waypost.api.EventLoop;
import org.waypost.io.Connection;
import org.waypost.packet.Tlv;

/** The HTTP request that turns a connection into a WebSocket. */
final class Handshake implements Connection.Reader {
    private static final Logger LOG = LoggerFactory.getLogger(Handshake.class);
    private static final Duration TIMEOUT = Duration.ofSeconds(5);

    /** Older versions name the page's origin in other ways, so they are not spoken. */
    private static final String VERSION = "13";

    interface Outcome {
        /** {@code origin} has the values of that header: none unless the client is a browser. */
        void upgraded(EmbeddedChannel codec, List<String> origin);
    }

    private final Connection connection;
    private final Set<Handshake> pending;
    private final Outcome outcome;
    private final Cancellable timeout;
    private final EmbeddedChannel codec =
            Codecs.of(new HttpServerCodec(), new HttpObjectAggregator(0));

    private Handshake(Connection connection, Set<Handshake> pending, Outcome outcome) {
        this.connection = connection;
        this.pending = pending;
        this.outcome = outcome;
        timeout = connection.loop().schedule(TIMEOUT, this::abort);
    }

    /** The handshake is in {@code pending} until it has ended. */
    static void start(Connection connection, Set<Handshake> pending, Outcome outcome) {
        Handshake handshake = new Handshake(connection, pending, outcome);
        pending.add(handshake);
        connection.setReader(handshake);
    }

    EventLoop loop() {
        return connection.loop();
    }

    void abort() {
        if (finish()) {
            connection.close();
        }
    }

    @Override
    public void ended(String reason) {
        finish();
    }

    @Override
    public int read(byte[] bytes, int length) {
        try {
            Codecs.feed(codec, bytes, length);
            if (codec.<Object>readInbound() instanceof FullHttpRequest request) {
                answer(request);
            } else if (!codec.outboundMessages().isEmpty() || !codec.isOpen()) {
                Codecs.drain(codec, connection);
                abort();
            }
        } catch (RuntimeException e) {
            LOG.debug("A WebSocket handshake failed: {}", e.getClass().getSimpleName());
            finish();
            connection.close();
        }
        return length;
    }

    private void answer(FullHttpRequest request) {
        try {
            if (request.decoderResult().isFailure()) {
                refuse(HttpResponseStatus.BAD_REQUEST);
            } else if (!VERSION.equals(
                    request.headers().get(HttpHeaderNames.SEC_WEBSOCKET_VERSION))) {
                refuse(HttpResponseStatus.UPGRADE_REQUIRED);
            } else {
                upgrade(request);
            }
        } catch (WebSocketHandshakeException e) {
            refuse(HttpResponseStatus.BAD_REQUEST);
        } finally {
            request.release();
        }
    }

    private void upgrade(FullHttpRequest request) {
        WebSocketDecoderConfig limits =
                WebSocketDecoderConfig.newBuilder()
                        .maxFramePayloadLength(Tlv.MAX_PACKET_SIZE)
                        .build();
        new WebSocketServerHandshaker13("/", null, limits).handshake(codec, request);
        WebSocketFrameAggregator aggregator = new WebSocketFrameAggregator(Tlv.MAX_PACKET_SIZE);
        // Or a message in one-byte frames would hold a thousand buffers.
        aggregator.setMaxCumulationBufferComponents(8);
        codec.pipeline().addLast(aggregator);
        Codecs.drain(codec, connection);
        finish();
        outcome.upgraded(codec, request.headers().getAll(HttpHeaderNames.ORIGIN));
    }

    private void refuse(HttpResponseStatus status) {
        FullHttpResponse response = new DefaultFullHttpResponse(HttpVersion.HTTP_1_1, status);
        response.headers()
                .set(HttpHeaderNames.SEC_WEBSOCKET_VERSION, VERSION)
                .set(HttpHeaderNames.CONTENT_LENGTH, 0);
        codec.writeOutbound(response);
        Codecs.drain(codec, connection);
        abort();
    }

    private boolean finish() {
        timeout.cancel();
        return pending.remove(this);
    }
}
