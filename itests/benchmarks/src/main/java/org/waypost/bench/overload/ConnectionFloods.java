package org.waypost.bench.overload;

import java.io.IOException;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.waypost.packet.Name;
import org.waypost.packet.NameComponent;

/** Floods of TCP, WebSocket and Unix connections. */
final class ConnectionFloods {
    private static final Name PREFIX = Name.parse("/flood");

    private ConnectionFloods() {}

    /** Sends all but the end of a large packet, unless the router has hung up already. */
    private static void beginPacket(SocketChannel socket) {
        byte[] wire = App.data(PREFIX, new byte[8000]).wire();
        try {
            socket.write(ByteBuffer.wrap(wire, 0, wire.length - 1));
        } catch (IOException refused) {
            // That is what a router at its limit does.
        }
    }

    /** 200 connections at a time are opened and reset, half of them in mid-packet. */
    static final class Resets extends Flood {
        private static final int BURST = 200;

        Resets(Subject router) {
            super(router, Duration.ofMillis(50));
        }

        @Override
        int step(long number) throws IOException {
            for (int i = 0; i < BURST; i++) {
                try (SocketChannel socket = open(number)) {
                    socket.setOption(StandardSocketOptions.SO_LINGER, 0);
                    if (i % 2 == 0) {
                        beginPacket(socket);
                    }
                }
            }
            return BURST;
        }

        private SocketChannel open(long number) throws IOException {
            return switch ((int) (number % 3)) {
                case 0 -> Wire.tcp(Origin.FLOODER, router.port);
                case 1 -> Wire.tcp(Origin.FLOODER, router.webSocketPort);
                default -> Wire.unix(router.socket());
            };
        }

        @Override
        String counter() {
            return "";
        }

        @Override
        boolean hasSeenTheLimit(long sent) {
            return sent >= 15 * BURST;
        }
    }

    /**
     * One host opens more connections than the router has descriptors. A fifth stop in mid-packet,
     * and the router may close those to save memory.
     */
    static final class Hoard extends Flood {
        private static final int BURST = 50;

        private final int descriptors;

        Hoard(Subject router, int descriptors) {
            super(router, Duration.ofMillis(20));
            this.descriptors = descriptors;
        }

        @Override
        int step(long number) throws IOException {
            for (int i = 0; i < BURST; i++) {
                SocketChannel socket = Wire.tcp(Origin.FLOODER, router.port);
                if (i % 5 == 0) {
                    beginPacket(socket);
                }
                if (number * BURST * 4 / 5 < descriptors) {
                    hold(socket);
                } else {
                    socket.setOption(StandardSocketOptions.SO_LINGER, 0).close();
                }
            }
            return BURST;
        }

        @Override
        String counter() {
            return "peer-refused";
        }
    }

    /** 200 clients ask for cached Data, large and tiny, and never read. */
    static final class Deaf extends Flood {
        private static final int BURST = 100;

        private final List<SocketChannel> clients = new ArrayList<>();

        Deaf(Subject router) throws IOException {
            super(router, Duration.ofMillis(4));
            hold(router.app())
                    .register(PREFIX)
                    .answering(
                            interest -> {
                                long segment = interest.name().get(-1).asSegment().orElse(0);
                                return App.data(
                                        interest.name(), new byte[segment % 4 == 0 ? 8000 : 0]);
                            });
            for (int i = 0; i < 100; i++) {
                clients.add(hold(Wire.tcp(Origin.FLOODER, router.port)));
                clients.add(hold(Wire.unix(router.socket())));
            }
        }

        @Override
        int step(long number) throws IOException {
            ByteBuffer burst = ByteBuffer.allocate(64 * BURST);
            for (int i = 0; i < BURST; i++) {
                burst.put(App.interest(PREFIX.append(NameComponent.segment(i))).build().wire());
            }
            SocketChannel client = clients.get((int) (number % clients.size()));
            try {
                client.write(burst.flip());
            } catch (IOException dropped) {
                // The router may hang up on a client that holds too much.
                client.close();
            }
            return BURST;
        }

        @Override
        String counter() {
            return "send-queue-full";
        }
    }
}
