package org.waypost.bench.load;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;

/** As much of a WebSocket client as a load needs: unfragmented frames below 64 KiB. */
final class WebSocketFraming {
    static final int BINARY = 0x82;
    static final int PING = 0x89;
    static final int PONG = 0x8A;

    private static final int MASKED = 0x80;
    private static final int LONG_FORM = 126;

    private WebSocketFraming() {}

    static SocketChannel connect(InetSocketAddress address) throws IOException {
        SocketChannel socket =
                SocketChannel.open(address).setOption(StandardSocketOptions.TCP_NODELAY, true);
        socket.write(
                StandardCharsets.US_ASCII.encode(
                        """
                        GET / HTTP/1.1\r
                        Host: localhost\r
                        Upgrade: websocket\r
                        Connection: Upgrade\r
                        Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==\r
                        Sec-WebSocket-Version: 13\r
                        \r
                        """));
        StringBuilder reply = new StringBuilder();
        ByteBuffer one = ByteBuffer.allocate(1);
        while (reply.indexOf("\r\n\r\n") < 0 && socket.read(one.clear()) > 0) {
            reply.append((char) one.get(0));
        }
        if (!reply.toString().startsWith("HTTP/1.1 101")) {
            socket.close();
            throw new IOException("the WebSocket handshake failed");
        }
        return socket;
    }

    /** With a mask of zeros, so that the payload follows as it is. */
    static void putHeader(ByteBuffer out, int kind, int length) {
        out.put((byte) kind).put((byte) (MASKED | Math.min(length, LONG_FORM)));
        if (length >= LONG_FORM) {
            out.putShort((short) length);
        }
        out.putInt(0);
    }

    static int startOfPayload(ByteBuffer in, int at) {
        return at + (in.get(at + 1) == LONG_FORM ? 4 : 2);
    }

    static int endOfFrame(ByteBuffer in, int at) {
        if (in.position() - at < 2 || startOfPayload(in, at) > in.position()) {
            return Integer.MAX_VALUE;
        }
        return startOfPayload(in, at)
                + (in.get(at + 1) == LONG_FORM ? in.getChar(at + 2) : in.get(at + 1));
    }
}
