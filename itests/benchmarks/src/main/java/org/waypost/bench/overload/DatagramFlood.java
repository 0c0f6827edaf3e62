package org.waypost.bench.overload;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.waypost.packet.LpPacket;
import org.waypost.packet.Name;

/**
 * Floods on the UDP port. Each burst waits until the last has been read: what the kernel drops from
 * a full socket, the router cannot choose.
 */
abstract class DatagramFlood extends Flood {
    private static final Name NOWHERE = Name.parse("/nowhere");

    private final App follower;

    private DatagramFlood(Subject router, Duration interval) throws IOException {
        super(router, interval);
        follower = hold(router.app(Via.UDP, Origin.LOCAL));
    }

    abstract int burst(long number) throws IOException;

    @Override
    final int step(long number) throws IOException {
        int sent = burst(number);
        follower.ask(App.interest(NOWHERE).build());
        return sent;
    }

    /** 500 senders begin packets, with a large first fragment of 2 or a tiny one of 400. */
    static final class Fragments extends DatagramFlood {
        private static final int LARGE = 6;
        private static final int BURST = 30;

        private final List<DatagramChannel> senders = new ArrayList<>();

        Fragments(Subject router) throws IOException {
            super(router, Duration.ofMillis(2));
            for (int i = 0; i < 500; i++) {
                senders.add(hold(Wire.udp(Origin.FLOODER, router.port)));
            }
        }

        @Override
        int burst(long number) throws IOException {
            DatagramChannel sender = senders.get((int) (number % senders.size()));
            for (int i = 0; i < BURST; i++) {
                LpPacket begun = LpPacket.IDLE.withSequence(400 * (number * BURST + i));
                LpPacket first =
                        i < LARGE
                                ? begun.withFragment(0, 2, new byte[8000])
                                : begun.withFragment(0, 400, new byte[1]);
                sender.write(ByteBuffer.wrap(first.encode()));
            }
            return BURST;
        }

        @Override
        String counter() {
            return "reassembly-failed";
        }
    }

    /** Each datagram comes from a new socket of one host. */
    static final class Senders extends DatagramFlood {
        private static final int BURST = 80;

        Senders(Subject router) throws IOException {
            super(router, Duration.ofMillis(10));
        }

        @Override
        int burst(long number) throws IOException {
            for (int i = 0; i < BURST; i++) {
                try (DatagramChannel sender = Wire.udp(Origin.FLOODER, router.port)) {
                    sender.write(ByteBuffer.wrap(App.interest(NOWHERE).build().wire()));
                }
            }
            return BURST;
        }

        @Override
        String counter() {
            return "peer-refused";
        }
    }
}
