package org.waypost.launcher;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;

/**
 * Packs an installation, owned by root and readable by all. The file appears whole or not at all.
 */
final class Tarball {
    private static final String PLAIN = "644";
    private static final String EXECUTABLE = "755";

    private Tarball() {}

    static void write(Path home, Path archive) throws IOException {
        Path draft = archive.resolveSibling(archive.getFileName() + ".part");
        try {
            try (var tar =
                    new TarArchiveOutputStream(
                            new GZIPOutputStream(
                                    new BufferedOutputStream(Files.newOutputStream(draft))),
                            "UTF-8")) {
                tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
                try (var tree = Files.walk(home)) {
                    for (Path path : tree.sorted().toList()) {
                        add(tar, home, path);
                    }
                }
            }
            Files.move(draft, archive, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private static void add(TarArchiveOutputStream tar, Path home, Path path) throws IOException {
        String name = home.getFileName().resolve(home.relativize(path)).toString();
        boolean isFile = Files.isRegularFile(path);
        TarArchiveEntry entry = new TarArchiveEntry(isFile ? name : name + "/");
        if (isFile) {
            entry.setSize(Files.size(path));
            entry.setMode(
                    Integer.parseInt(path.startsWith(home.resolve("bin")) ? EXECUTABLE : PLAIN, 8));
        }
        tar.putArchiveEntry(entry);
        if (isFile) {
            Files.copy(path, tar);
        }
        tar.closeArchiveEntry();
    }
}
