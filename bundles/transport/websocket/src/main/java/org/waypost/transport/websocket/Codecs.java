package org.waypost.transport.websocket;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.buffer.UnpooledByteBufAllocator;
import io.netty.channel.ChannelHandler;
import io.netty.channel.embedded.EmbeddedChannel;
import java.util.Arrays;
import org.waypost.io.Connection;

/**
 * Runs Netty's codecs on the bytes of a connection. A codec holds Netty's classes alone, so a
 * successor of this bundle can go on with it in mid-message.
 */
final class Codecs {
    private Codecs() {}

    static EmbeddedChannel of(ChannelHandler... handlers) {
        EmbeddedChannel codec = new EmbeddedChannel(handlers);
        codec.config().setAllocator(new UnpooledByteBufAllocator(false, true));
        return codec;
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
