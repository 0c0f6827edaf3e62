package org.waypost.launcher;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;

/** Whole directories. One that does not exist counts as empty. */
final class FileTrees {
    private FileTrees() {}

    /** The files below a directory, sorted. */
    static List<Path> files(Path directory) throws IOException {
        return walk(directory, FileVisitOption.FOLLOW_LINKS).stream()
                .filter(Files::isRegularFile)
                .toList();
    }

    static long size(Path directory) throws IOException {
        return files(directory).stream().mapToLong(file -> file.toFile().length()).sum();
    }

    /** The copies are writable whatever the originals are. */
    static void copy(Path from, Path to) throws IOException {
        for (Path file : files(from)) {
            Path copy = to.resolve(from.relativize(file));
            Files.createDirectories(requireNonNull(copy.getParent()));
            Files.write(copy, Files.readAllBytes(file));
        }
    }

    /** Follows no link. */
    static void delete(Path directory) throws IOException {
        List<Path> paths = walk(directory);
        for (int i = paths.size() - 1; i >= 0; i--) {
            Files.deleteIfExists(paths.get(i));
        }
    }

    static void writeAtomically(Path file, String text) throws IOException {
        Path draft = file.resolveSibling(file.getFileName() + ".new");
        Files.writeString(
                draft,
                text,
                StandardOpenOption.CREATE,
                StandardOpenOption.TRUNCATE_EXISTING,
                StandardOpenOption.SYNC);
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    }

    private static List<Path> walk(Path directory, FileVisitOption... options) throws IOException {
        if (!Files.exists(directory)) {
            return List.of();
        }
        try (Stream<Path> paths = Files.walk(directory, options)) {
            return paths.sorted().toList();
        } catch (UncheckedIOException e) {
            throw requireNonNull(e.getCause());
        }
    }
}
