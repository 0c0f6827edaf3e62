package org.waypost.io.datagram;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.channel.socket.DatagramChannel;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.waypost.io.datagram.DatagramSocket.Destination;
import org.waypost.io.loop.ForwardingLoop;
import org.waypost.io.socket.Backend;
import org.waypost.io.socket.NioBackend;

class DatagramBacklogTest {
    private final Backend backend = new NioBackend();
    private final ForwardingLoop loop = new ForwardingLoop(0, backend.selector());

    @Test
    void facesThatFillABlockedSocketLeaveRoomForAQuietOne() throws IOException {
        DatagramChannel channel =
                backend.bindDatagram(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        try {
            DatagramSocket socket =
                    loop.call(() -> new DatagramSocket(loop, channel, (frame, sender) -> {}))
                            .join();
            // In one task, so that nothing is written meanwhile.
            List<Long> taken =
                    loop.call(
                                    () -> {
                                        channel.unsafe()
                                                .outboundBuffer()
                                                .setUserDefinedWritability(1, false);
                                        List<Long> frames =
                                                Stream.generate(
                                                                () ->
                                                                        fill(
                                                                                socket,
                                                                                new Destination(
                                                                                        channel
                                                                                                .localAddress())))
                                                        .limit(20)
                                                        .toList();
                                        channel.close();
                                        return frames;
                                    })
                            .join();

            assertThat(taken.get(0)).isEqualTo((1 << 20) / 1024);
            assertThat(taken.get(19)).isEqualTo(8);
        } finally {
            loop.stop();
        }
    }

    /** Each frame counts for 1 KiB, with the objects that hold it. */
    private static long fill(DatagramSocket socket, Destination to) {
        return Stream.generate(() -> socket.send(new byte[768], to))
                .limit(10_000)
                .takeWhile(sent -> sent)
                .count();
    }
}
