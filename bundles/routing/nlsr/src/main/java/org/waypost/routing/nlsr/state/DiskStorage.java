package org.waypost.routing.nlsr.state;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;

/** Real files. */
public final class DiskStorage implements Storage {
    private static final int LARGEST_FILE = 64 << 20;

    private final Path defaultDirectory;

    public DiskStorage(Path defaultDirectory) {
        this.defaultDirectory = defaultDirectory;
    }

    @Override
    public Path defaultDirectory() {
        return defaultDirectory;
    }

    @Override
    public Optional<String> faultOfDirectory(Path directory) {
        if (!Files.isDirectory(directory)) {
            return Optional.of(
                    directory
                            + (Files.exists(directory)
                                    ? " is not a directory"
                                    : " does not exist"));
        }
        return Files.isWritable(directory)
                ? Optional.empty()
                : Optional.of(directory + " is not writable");
    }

    @Override
    public Optional<byte[]> read(Path file) throws IOException {
        if (!Files.exists(file)) {
            return Optional.empty();
        }
        if (!Files.isRegularFile(file)
                || !Files.isReadable(file)
                || Files.size(file) > LARGEST_FILE) {
            throw new IOException(file + " is not a readable file of at most 64 MiB");
        }
        return Optional.of(Files.readAllBytes(file));
    }

    @Override
    public synchronized void write(Path file, byte[] content) throws IOException {
        if (content.length > LARGEST_FILE) {
            throw new IOException(file + " would exceed 64 MiB, and could not be read again");
        }
        Path draft = file.resolveSibling(file.getFileName() + ".new");
        Files.write(draft, content);
        force(draft);
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        force(file.toAbsolutePath().resolveSibling(""));
    }

    private static void force(Path path) throws IOException {
        try (FileChannel channel = FileChannel.open(path)) {
            channel.force(true);
        }
    }
}
