package org.waypost.io.stream;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.waypost.api.config.ConfigChange;
import org.waypost.api.config.Location;
import org.waypost.io.StreamListeners;
import org.waypost.io.runtime.SystemRuntime;

@Timeout(120)
class ListenerLimitsTest {
    private final SystemRuntime runtime = new SystemRuntime();
    private final StreamListeners listeners = runtime.listeners("test");
    private final Semaphore accepted = new Semaphore(0);
    private final List<Socket> clients = new ArrayList<>();
    private InetSocketAddress address;

    @AfterEach
    void stop() throws IOException {
        for (Socket client : clients) {
            client.close();
        }
        runtime.close();
    }

    private void listen(boolean keep) throws Exception {
        try (ServerSocket probe = new ServerSocket(0)) {
            address = new InetSocketAddress(InetAddress.getLoopbackAddress(), probe.getLocalPort());
        }
        ConfigChange change =
                listeners.change(
                        List.of(address),
                        new Location(Path.of("test.conf"), 1),
                        connection -> {
                            if (!keep) {
                                connection.close();
                            }
                            accepted.release();
                        });
        change.prepare();
        change.commit();
    }

    private Socket connectFrom(int host) throws IOException {
        InetAddress from = InetAddress.getByAddress(new byte[] {127, 0, 0, (byte) host});
        clients.add(new Socket(address.getAddress(), address.getPort(), from, 0));
        return clients.get(clients.size() - 1);
    }

    @Test
    void aHostThatFillsTheListenerLeavesATenthMoreForOthers() throws Exception {
        listeners.expectBytesPerConnection((int) (Runtime.getRuntime().maxMemory() / 8 / 20));
        listen(true);
        for (int i = 0; i < 20; i++) {
            connectFrom(2);
        }
        assertThat(connectFrom(2).getInputStream().read()).isNegative();
        connectFrom(3);
        connectFrom(4);
        assertThat(connectFrom(5).getInputStream().read()).isNegative();

        assertThat(accepted.availablePermits()).isEqualTo(22);
    }

    @Test
    void connectionsWaitWhileTheControlLoopIsFarBehind() throws Exception {
        listen(false);
        CompletableFuture<Void> free = new CompletableFuture<>();
        runtime.control().execute(free::join);
        for (int i = 0; i < 1024; i++) {
            connectFrom(2).close();
            accepted.acquire();
        }

        connectFrom(2);
        assertThat(accepted.tryAcquire(200, TimeUnit.MILLISECONDS)).isFalse();
        free.complete(null);
        accepted.acquire();
    }
}
