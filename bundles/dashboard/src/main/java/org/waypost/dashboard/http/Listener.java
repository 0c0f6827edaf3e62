package org.waypost.dashboard.http;

import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Holds the port, and loads Netty's codec and the site only when a first client comes. */
public final class Listener implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Listener.class);
    private static final Duration PAUSE_AFTER_FAILURE = Duration.ofMillis(200);
    private static final Duration LONGEST_STOP = Duration.ofSeconds(5);

    private final ServerSocketChannel socket;
    private final InetSocketAddress address;
    private final Thread thread;

    public Listener(InetSocketAddress wanted, Supplier<Function<Request, Response>> site)
            throws IOException {
        try {
            socket =
                    ServerSocketChannel.open(
                            wanted.getAddress() instanceof Inet6Address
                                    ? StandardProtocolFamily.INET6
                                    : StandardProtocolFamily.INET);
        } catch (UnsupportedOperationException e) {
            throw new IOException("this host has no IPv6", e);
        }
        try {
            socket.setOption(StandardSocketOptions.SO_REUSEADDR, true).bind(wanted);
            address = (InetSocketAddress) socket.getLocalAddress();
        } catch (IOException e) {
            socket.close();
            throw e;
        }
        thread = new Thread(() -> acceptAll(site), "waypost-dashboard-accept");
        thread.setDaemon(true);
        thread.start();
    }

    public InetSocketAddress address() {
        return address;
    }

    private void acceptAll(Supplier<Function<Request, Response>> site) {
        HttpServer server = null;
        try {
            while (socket.isOpen()) {
                SocketChannel client = accept();
                if (client != null) {
                    server = server == null ? new HttpServer(site.get()) : server;
                    server.adopt(client);
                }
            }
        } finally {
            if (server != null) {
                server.close();
            }
        }
    }

    private @Nullable SocketChannel accept() {
        try {
            return socket.accept();
        } catch (IOException e) {
            if (socket.isOpen()) {
                // Out of descriptors, most likely: the client waits in the backlog.
                LOG.debug("The dashboard cannot accept: {}", e.getMessage());
                LockSupport.parkNanos(PAUSE_AFTER_FAILURE.toNanos());
            }
            return null;
        }
    }

    @Override
    public void close() {
        try {
            socket.close();
            thread.join(LONGEST_STOP.toMillis());
        } catch (IOException e) {
            LOG.warn("The dashboard's socket did not close: {}", e.getMessage());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
