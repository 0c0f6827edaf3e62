package org.waypost.io.stream;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.UnixDomainSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.waypost.api.config.ConfigChange;
import org.waypost.api.config.Location;
import org.waypost.io.Connection;
import org.waypost.io.loop.ForwardingLoop;
import org.waypost.io.socket.Backend;
import org.waypost.io.socket.NioBackend;
import org.waypost.testkit.VirtualNetwork;

/** Real sockets, with the grace period on virtual time. */
@Timeout(60)
class ListenerSetTest {
    private final VirtualNetwork network = VirtualNetwork.seeded(1);
    private final Backend backend = new NioBackend();
    private final ForwardingLoop loop = new ForwardingLoop(System.nanoTime(), backend.selector());
    private final ListenerSet listeners =
            new ListenerSet(
                    new StreamContext(loop, backend), network.router("r").runtime().control());
    private Path socket;

    @BeforeEach
    void listen(@TempDir Path directory) throws Exception {
        socket = directory.resolve("s");
        ConfigChange change =
                listeners
                        .claim()
                        .change(
                                List.of(UnixDomainSocketAddress.of(socket)),
                                new Location(directory, 0),
                                Connection::close);
        change.prepare();
        change.commit();
    }

    @AfterEach
    void stop() {
        loop.stop();
    }

    @Test
    void listenersCloseTenSecondsAfterTheirTransportLeft() {
        listeners.release();

        network.advance(Duration.ofMillis(9_900));
        assertThat(socket).exists();
        network.advance(Duration.ofMillis(200));
        assertThat(socket).doesNotExist();
    }

    @Test
    void aSuccessorKeepsThemWhetherItComesAfterOrBefore() {
        listeners.release();
        listeners.claim();
        listeners.claim();
        listeners.release();

        network.advance(Duration.ofMinutes(1));

        assertThat(socket).exists();
    }
}
