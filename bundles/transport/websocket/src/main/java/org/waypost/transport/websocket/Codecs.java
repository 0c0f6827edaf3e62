package org.waypost.transport.websocket;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.buffer.UnpooledByteBufAllocator;
import io.netty.channel.ChannelHandler;
import io.netty.channel.embedded.EmbeddedChannel;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.waypost.io.Connection;
import org.waypost.packet.Tlv;

/**
 * Runs Netty's codecs on the bytes of a connection. A codec holds Netty's classes alone, so a
 * successor of this bundle can go on with it in mid-message.
 */
final class Codecs {
    private static final int MASK_BYTES = 4;
    private static final int LENGTH_IN_TWO_BYTES = 126;

    private Codecs() {}

    static EmbeddedChannel of(ChannelHandler... handlers) {
        EmbeddedChannel codec = new EmbeddedChannel(handlers);
        codec.config().setAllocator(new UnpooledByteBufAllocator(false, true));
        return codec;
    }

    /**
     * How many bytes make whole WebSocket frames; all, if a frame is too large. A codec that got
     * part of a frame would keep the whole buffer for it, outside the limits of the connections.
     */
    static int wholeFrames(byte[] bytes, int length) {
        int at = 0;
        while (length - at >= 2) {
            int payload = bytes[at + 1] & 0x7F;
            int header = bytes[at + 1] < 0 ? 2 + MASK_BYTES : 2;
            if (payload == LENGTH_IN_TWO_BYTES) {
                if (length - at < 4) {
                    break;
                }
                payload = ByteBuffer.wrap(bytes).getChar(at + 2);
                header += 2;
            } else if (payload > LENGTH_IN_TWO_BYTES) {
                return length;
            }
            if (payload > Tlv.MAX_PACKET_SIZE) {
                return length;
            }
            if (header + payload > length - at) {
                break;
            }
            at += header + payload;
        }
        return at;
    }

    /** Throws what the codec throws at bad input; earlier messages can still be read. */
    static void feed(EmbeddedChannel codec, byte[] bytes, int length) {
        codec.writeInbound(Unpooled.wrappedBuffer(Arrays.copyOf(bytes, length)));
    }

    /** Sends what the codec has encoded, in one piece, so that no message is dropped in part. */
    static boolean drain(EmbeddedChannel codec, Connection connection) {
        byte[] all = new byte[0];
        for (ByteBuf part = codec.readOutbound(); part != null; part = codec.readOutbound()) {
            int at = all.length;
            all = Arrays.copyOf(all, at + part.readableBytes());
            part.readBytes(all, at, all.length - at);
            part.release();
        }
        return all.length == 0 || connection.send(all);
    }
}
