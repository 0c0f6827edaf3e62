package org.waypost.launcher;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import org.waypost.config.InfoText;

/** A router's own directory, locked for as long as it runs. */
final class StateDirectory implements AutoCloseable {
    private static final String FORMAT = "waypost-state 1";

    private final Path root;
    private final FileChannel lock;

    private StateDirectory(Path root, FileChannel lock) {
        this.root = root;
        this.lock = lock;
    }

    static StateDirectory open(Path path) throws Refusal {
        try {
            if (!Files.isDirectory(path)) {
                Files.createDirectories(requireNonNull(path.getParent()));
                Files.createDirectories(
                        path,
                        PosixFilePermissions.asFileAttribute(
                                PosixFilePermissions.fromString("rwx------")));
            }
            Path root = path.toRealPath();
            checkFormat(root);
            StateDirectory state = new StateDirectory(root, lock(root));
            if (!Files.exists(root.resolve("format"))) {
                FileTrees.writeAtomically(root.resolve("format"), FORMAT + "\n");
            }
            Files.createDirectories(state.deploy());
            Files.createDirectories(state.log());
            return state;
        } catch (IOException e) {
            throw new Refusal(
                    "cannot use the state directory "
                            + path
                            + ": "
                            + Refusal.describe(e)
                            + ".\n  It must be writable and have free space. Mend that, or choose another with --state.");
        }
    }

    Path root() {
        return root;
    }

    Path deploy() {
        return root.resolve("deploy");
    }

    Path log() {
        return root.resolve("log");
    }

    void requireSpace(long bytes) throws Refusal {
        File directory = root.toFile();
        long free = directory.getUsableSpace();
        // A file system without a size, such as ramfs, reports none free.
        if (free < bytes && directory.getTotalSpace() > 0) {
            throw new Refusal(
                    "the state directory %s has %d MiB free, and the start needs %d MiB."
                                    .formatted(
                                            root,
                                            free >> 20,
                                            (bytes >> 20) + (bytes % (1 << 20) > 0 ? 1 : 0))
                            + "\n  Free some space, or choose another directory with --state. Nothing was changed.");
        }
    }

    @Override
    public void close() {
        try (FileChannel held = lock) {
            held.truncate(0);
        } catch (IOException e) {
            // The lock ends with the process all the same.
            System.err.println(
                    "warning: waypost.pid was not emptied: "
                            + InfoText.printable(Refusal.describe(e)));
        }
    }

    private static void checkFormat(Path root) throws IOException, Refusal {
        Path file = root.resolve("format");
        if (Files.exists(file)) {
            String found = new String(Files.readAllBytes(file), StandardCharsets.UTF_8).strip();
            if (!found.equals(FORMAT)) {
                throw new Refusal(
                        file
                                + " says "
                                + InfoText.quote(found)
                                + ", but this version reads \""
                                + FORMAT
                                + "\".\n  Run the version that wrote it, or choose another directory with --state. Nothing was changed.");
            }
        } else if (Files.exists(root.resolve(KarafFiles.DIRECTORY))
                || Files.exists(root.resolve("etc"))) {
            throw new Refusal(
                    root
                            + " holds another program's files. Choose an empty directory with --state.");
        }
    }

    private static FileChannel lock(Path root) throws IOException, Refusal {
        Path file = root.resolve("waypost.pid");
        FileChannel channel =
                FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        if (channel.tryLock() == null) {
            channel.close();
            throw new Refusal(
                    "the state directory "
                            + root
                            + " is in use by process "
                            + Files.readString(file).strip()
                            + ".\n  Stop that router, or give this one its own directory with --state.");
        }
        channel.truncate(0)
                .write(
                        ByteBuffer.wrap(
                                (ProcessHandle.current().pid() + "\n")
                                        .getBytes(StandardCharsets.UTF_8)));
        return channel;
    }
}
