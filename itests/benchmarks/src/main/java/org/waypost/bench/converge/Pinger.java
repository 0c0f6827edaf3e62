package org.waypost.bench.converge;

import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import org.waypost.packet.Data;
import org.waypost.packet.Interest;
import org.waypost.packet.Name;
import org.waypost.packet.NameComponent;
import org.waypost.packet.Packet;
import org.waypost.packet.Signer;
import org.waypost.packet.management.ControlField;
import org.waypost.packet.management.ControlParameters;
import org.waypost.testkit.WirePeer;

/** An application on one router: it pings the others, and tells each of theirs its hop count. */
final class Pinger {
    private static final int HOP_LIMIT = 32;

    /** {@code at} is in {@link System#nanoTime()}, and {@code links} lay on the Interest's way. */
    record Answer(long at, int links) {}

    private final String router;
    private final WirePeer peer;
    private final Map<Name, Answer> answers = new ConcurrentHashMap<>();
    private long sequence;

    /** Ends with its router. */
    Pinger(String router, Path socket) throws IOException {
        this.router = router;
        this.peer = WirePeer.stream(SocketChannel.open(UnixDomainSocketAddress.of(socket)));
        ControlParameters route =
                ControlParameters.EMPTY.with(ControlField.NAME, Name.ROOT.append(router));
        Name command =
                Name.parse("/localhost/nfd/rib/register")
                        .append(NameComponent.generic(route.encode()));
        peer.send(
                Interest.builder(command)
                        .sign(Signer.DIGEST, System.currentTimeMillis(), new byte[8])
                        .wire());
        Thread reader = new Thread(this::read, "pinger " + router);
        reader.setDaemon(true);
        reader.start();
    }

    void ping(String target, int round) throws IOException {
        peer.send(
                Interest.builder(prefixOf(target, round).append("" + sequence++))
                        .nonce(ThreadLocalRandom.current().nextInt())
                        .hopLimit(HOP_LIMIT)
                        .build()
                        .wire());
    }

    /** The first answer in this round that came the way of the latest one. */
    Optional<Answer> answer(String target, int round) {
        return Optional.ofNullable(answers.get(prefixOf(target, round)));
    }

    private Name prefixOf(String target, int round) {
        return Name.parse("/" + target + "/" + router + "/" + round);
    }

    private void read() {
        try {
            while (true) {
                Packet packet = peer.receivePacket();
                if (packet instanceof Interest ping) {
                    byte[] links = {(byte) (HOP_LIMIT - 1 - ping.hopLimit())};
                    peer.send(Data.builder(ping.name()).content(links).sign(Signer.DIGEST).wire());
                } else if (packet instanceof Data data) {
                    answers.merge(
                            data.name().prefix(-1),
                            new Answer(System.nanoTime(), data.content()[0]),
                            (first, next) -> first.links == next.links ? first : next);
                }
            }
        } catch (IOException routerHasEnded) {
            // Whoever still waits for an answer reports its absence.
        }
    }
}
