package org.waypost.bench.load;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/**
 * Copies between two peers and decides nothing: the limit for any forwarder. Prints its port first.
 */
@Command(name = "relay", hidden = true)
public final class Relay implements Callable<Integer> {
    private final ByteBuffer buffer = ByteBuffer.allocateDirect(1 << 20);

    @Parameters(index = "0")
    Via via = Via.UNIX;

    @Parameters(index = "1")
    Path socket = Path.of("");

    @Override
    public Integer call() throws IOException {
        ProcessHandle.current()
                .parent()
                .ifPresent(parent -> parent.onExit().thenRun(() -> System.exit(0)));
        if (via == Via.UDP) {
            copyDatagrams();
        } else {
            copyStreams();
        }
        return 0;
    }

    private void copyDatagrams() throws IOException {
        try (DatagramChannel channel = Endpoint.datagramSocket()) {
            System.out.println(((InetSocketAddress) channel.getLocalAddress()).getPort());
            SocketAddress first = channel.receive(buffer);
            SocketAddress second = channel.receive(buffer);
            while (channel.isOpen()) {
                SocketAddress sender = channel.receive(buffer.clear());
                channel.send(buffer.flip(), sender.equals(first) ? second : first);
            }
        }
    }

    private void copyStreams() throws IOException {
        try (ServerSocketChannel server =
                        via == Via.TCP
                                ? ServerSocketChannel.open().bind(Endpoint.loopback(0))
                                : ServerSocketChannel.open(StandardProtocolFamily.UNIX)
                                        .bind(UnixDomainSocketAddress.of(socket));
                Selector selector = Selector.open()) {
            System.out.println(
                    server.getLocalAddress() instanceof InetSocketAddress bound
                            ? bound.getPort()
                            : 0);
            SocketChannel first = accept(server, selector);
            SocketChannel second = accept(server, selector);
            while (selector.select() >= 0) {
                for (SelectionKey key : selector.selectedKeys()) {
                    boolean fromFirst = key.channel().equals(first);
                    if (!copy(fromFirst ? first : second, fromFirst ? second : first)) {
                        return;
                    }
                }
                selector.selectedKeys().clear();
            }
        }
    }

    private SocketChannel accept(ServerSocketChannel server, Selector selector) throws IOException {
        SocketChannel peer = server.accept();
        if (via == Via.TCP) {
            peer.setOption(StandardSocketOptions.TCP_NODELAY, true);
        }
        peer.configureBlocking(false).register(selector, SelectionKey.OP_READ);
        return peer;
    }

    /** Returns false once a peer has gone. */
    private boolean copy(SocketChannel from, SocketChannel to) {
        try {
            int read = from.read(buffer.clear());
            for (buffer.flip(); buffer.hasRemaining(); ) {
                to.write(buffer);
            }
            return read >= 0;
        } catch (IOException e) {
            return false;
        }
    }
}
