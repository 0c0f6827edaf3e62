package org.waypost.io.stream;

import java.io.IOException;
import java.net.ConnectException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.io.socket.Failures;

/** The file of a Unix listener. */
final class SocketFile {
    private static final Logger LOG = LoggerFactory.getLogger(SocketFile.class);
    private static final int LONGEST_PATH = 106;

    private final Path path;
    private final @Nullable Object identity;

    /** Takes charge of a socket that was just bound, and lets every user connect to it. */
    SocketFile(Path path) throws IOException {
        this.path = path;
        identity = attributes(path).fileKey();
        if (path.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            Files.setPosixFilePermissions(path, PosixFilePermissions.fromString("rw-rw-rw-"));
        }
    }

    /** Makes the directory, and removes a socket that nobody listens on any more. */
    static void makeRoom(Path path) throws IOException {
        if (path.toString().getBytes(StandardCharsets.UTF_8).length > LONGEST_PATH) {
            throw new IOException("a socket's path can have at most " + LONGEST_PATH + " bytes");
        }
        Path directory = path.getParent();
        if (directory != null && !Files.isDirectory(directory)) {
            Files.createDirectories(directory);
        }
        if (!Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
            return;
        }
        if (!attributes(path).isOther()) {
            throw new IOException("a file that is not a socket is in the way");
        }
        try (SocketChannel probe = SocketChannel.open(StandardProtocolFamily.UNIX)) {
            probe.configureBlocking(false);
            probe.connect(UnixDomainSocketAddress.of(path));
            throw new IOException("socket already in use");
        } catch (ConnectException stale) {
            Files.delete(path);
        }
    }

    /** Leaves a socket that another program has put there since. */
    void remove() {
        try {
            if (Objects.equals(identity, attributes(path).fileKey())) {
                Files.delete(path);
            }
        } catch (IOException e) {
            LOG.debug("{} was not removed: {}", path, Failures.causeOf(e));
        }
    }

    private static BasicFileAttributes attributes(Path path) throws IOException {
        return Files.readAttributes(path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
    }
}
