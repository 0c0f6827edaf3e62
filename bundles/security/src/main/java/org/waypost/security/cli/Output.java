package org.waypost.security.cli;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.waypost.security.Certificate;
import org.waypost.security.KeyException;
import org.waypost.security.SafeBag;
import org.waypost.security.internal.KeyFiles;
import picocli.CommandLine.Option;

/** Where a certificate or SafeBag goes. */
final class Output {
    @Option(
            names = {"-o", "--out"},
            paramLabel = "FILE",
            description = "Write to this file, not to standard output.")
    @Nullable Path file;

    @Option(names = "--force", description = "Replace the file if it exists.")
    boolean force;

    /** Fails before the command has changed anything or asked for a password. */
    void check() throws KeyException {
        if (file == null) {
            return;
        }
        if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
                throw new KeyException(file + " exists and is not a regular file");
            } else if (!force) {
                throw new KeyException(file + " exists already; add --force to replace it");
            }
        }
        Path directory = file.toAbsolutePath().resolveSibling("");
        if (!Files.isDirectory(directory) || !Files.isWritable(directory)) {
            throw new KeyException(directory + " is not a directory that you can write to");
        }
    }

    void write(Session session, Certificate certificate) throws KeyException {
        write(session, certificate.toBase64(), "rw-r--r--");
    }

    void write(Session session, SafeBag bag) throws KeyException {
        write(session, bag.toBase64(), "rw-------");
    }

    private void write(Session session, String text, String permissions) throws KeyException {
        check();
        if (file == null) {
            session.out().print(text);
        } else {
            KeyFiles.write(file, text, permissions, force);
        }
    }
}
