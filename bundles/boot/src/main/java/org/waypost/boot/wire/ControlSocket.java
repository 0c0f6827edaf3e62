package org.waypost.boot.wire;

import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;

/** The socket behind {@code waypost ctl}, in a directory that only its owner can enter. */
public final class ControlSocket {
    private static final String NAME = "socket";
    private static final int LONGEST_ADDRESS = 100;

    private interface Use<T> {
        T at(UnixDomainSocketAddress address) throws IOException;
    }

    private final Path directory;

    public ControlSocket(Path state) {
        directory = state.toAbsolutePath().resolve("ctl");
    }

    /** Replaces an old socket: the caller holds the state directory's lock. */
    public ServerSocketChannel listen() throws IOException {
        Files.createDirectories(directory);
        Files.setPosixFilePermissions(directory, PosixFilePermissions.fromString("rwx------"));
        remove();
        ServerSocketChannel server = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
        try {
            return withAddress(server::bind);
        } catch (IOException e) {
            server.close();
            throw e;
        }
    }

    public SocketChannel connect() throws IOException {
        return withAddress(SocketChannel::open);
    }

    public void remove() throws IOException {
        Files.deleteIfExists(directory.resolve(NAME));
    }

    /** A socket's address is short, so a deep directory is reached through a passing link. */
    private <T> T withAddress(Use<T> use) throws IOException {
        Path socket = directory.resolve(NAME);
        if (socket.toString().getBytes(StandardCharsets.UTF_8).length <= LONGEST_ADDRESS) {
            return use.at(UnixDomainSocketAddress.of(socket));
        }
        Path scratch = Files.createTempDirectory(Path.of("/tmp"), "waypost");
        Path link = scratch.resolve("ctl");
        try {
            Files.createSymbolicLink(link, directory);
            return use.at(UnixDomainSocketAddress.of(link.resolve(NAME)));
        } finally {
            Files.deleteIfExists(link);
            Files.delete(scratch);
        }
    }
}
