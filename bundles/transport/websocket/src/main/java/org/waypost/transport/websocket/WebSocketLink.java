package org.waypost.transport.websocket;

import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.TooLongFrameException;
import io.netty.handler.codec.http.websocketx.BinaryWebSocketFrame;
import io.netty.handler.codec.http.websocketx.CloseWebSocketFrame;
import io.netty.handler.codec.http.websocketx.CorruptedWebSocketFrameException;
import io.netty.handler.codec.http.websocketx.PingWebSocketFrame;
import io.netty.handler.codec.http.websocketx.PongWebSocketFrame;
import io.netty.handler.codec.http.websocketx.WebSocketCloseStatus;
import io.netty.handler.codec.http.websocketx.WebSocketFrame;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.waypost.api.Cancellable;
import org.waypost.api.face.DropReason;
import org.waypost.api.face.FacePort;
import org.waypost.api.face.FaceSpec;
import org.waypost.api.face.FaceTable;
import org.waypost.api.face.Link;
import org.waypost.io.Connection;
import org.waypost.io.ParkedLink;
import org.waypost.packet.Tlv;

/** A face on a WebSocket: one TLV in each binary message. Lives on the connection's loop. */
final class WebSocketLink implements Link, Connection.Reader {
    private static final Duration PING_INTERVAL = Duration.ofSeconds(10);
    private static final Duration PONG_TIMEOUT = Duration.ofSeconds(5);

    private final Connection connection;
    private final EmbeddedChannel codec;
    private @Nullable FacePort port;
    private Cancellable timer = () -> {};
    private WebSocketCloseStatus farewell = WebSocketCloseStatus.NORMAL_CLOSURE;
    private boolean closed;

    private WebSocketLink(Connection connection, EmbeddedChannel codec) {
        this.connection = connection;
        this.codec = codec;
    }

    static void open(FaceTable faces, FaceSpec spec, Connection connection, EmbeddedChannel codec) {
        WebSocketLink link = new WebSocketLink(connection, codec);
        link.start(faces.open(spec, link, connection.loop()));
    }

    /** Takes over a face that a predecessor parked. */
    static void adopt(FacePort port) {
        if (port.link() instanceof ParkedLink parked
                && !port.face().isClosed()
                && parked.state().orElse(null) instanceof EmbeddedChannel codec) {
            WebSocketLink link = new WebSocketLink(parked.connection().orElseThrow(), codec);
            parked.handOver(port, link);
            link.start(port);
        }
    }

    static void park(FacePort port) {
        if (port.link() instanceof WebSocketLink link && !link.closed) {
            link.timer.cancel();
            port.relink(new ParkedLink(link.connection, link.codec));
        }
    }

    @Override
    public int read(byte[] bytes, int available) {
        int length = Codecs.wholeFrames(bytes, available);
        RuntimeException failure = null;
        try {
            Codecs.feed(codec, bytes, length);
        } catch (RuntimeException e) {
            failure = e;
        }
        for (WebSocketFrame next = codec.readInbound(); next != null; next = codec.readInbound()) {
            try {
                receive(next);
            } finally {
                next.release();
            }
        }
        if (failure != null) {
            refuse(failure);
        }
        return length;
    }

    @Override
    public void ended(String reason) {
        port().close(reason);
    }

    @Override
    public boolean send(byte[] frame) {
        return write(new BinaryWebSocketFrame(Unpooled.wrappedBuffer(frame)));
    }

    @Override
    public int queuedBytes() {
        return connection.queuedBytes();
    }

    @Override
    public void close() {
        if (!closed) {
            write(new CloseWebSocketFrame(farewell));
            closed = true;
            timer.cancel();
            connection.close();
        }
    }

    private void start(FacePort opened) {
        port = opened;
        pingLater();
        connection.setReader(this);
    }

    private void receive(WebSocketFrame message) {
        if (closed) {
            return;
        }
        if (message instanceof BinaryWebSocketFrame) {
            port().receive(ByteBufUtil.getBytes(message.content()));
        } else if (message instanceof PingWebSocketFrame) {
            write(new PongWebSocketFrame(message.content().retain()));
        } else if (message instanceof PongWebSocketFrame) {
            pingLater();
        } else if (message instanceof CloseWebSocketFrame) {
            end("the peer closed the WebSocket");
        } else {
            port().countDrop(DropReason.MALFORMED);
        }
    }

    private void refuse(RuntimeException failure) {
        boolean tooLarge =
                failure instanceof TooLongFrameException
                        || (failure instanceof CorruptedWebSocketFrameException corrupt
                                && corrupt.closeStatus()
                                        .equals(WebSocketCloseStatus.MESSAGE_TOO_BIG));
        farewell =
                tooLarge
                        ? WebSocketCloseStatus.MESSAGE_TOO_BIG
                        : WebSocketCloseStatus.PROTOCOL_ERROR;
        port().countDrop(tooLarge ? DropReason.TOO_LARGE : DropReason.MALFORMED);
        end(
                tooLarge
                        ? "it sent a message over " + Tlv.MAX_PACKET_SIZE + " bytes"
                        : "it broke the WebSocket protocol");
    }

    private void end(String reason) {
        close();
        port().close(reason);
    }

    private void pingLater() {
        timer.cancel();
        timer = connection.loop().schedule(PING_INTERVAL, this::ping);
    }

    private void ping() {
        write(new PingWebSocketFrame());
        timer = connection.loop().schedule(PONG_TIMEOUT, () -> end("it did not answer a ping"));
    }

    /** After a protocol error the codec has closed itself, leaving its own last message. */
    private boolean write(WebSocketFrame message) {
        if (codec.isOpen()) {
            codec.writeOutbound(message);
        } else {
            message.release();
        }
        return Codecs.drain(codec, connection);
    }

    private FacePort port() {
        return Objects.requireNonNull(port);
    }
}
