package org.waypost.dashboard.osgi;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.dashboard.Dashboard;

/** Keeps the token across restarts, where only the router's user can read it. */
final class TokenFile {
    private static final Logger LOG = LoggerFactory.getLogger(TokenFile.class);
    private static final Pattern TOKEN = Pattern.compile("v1\\.[A-Za-z0-9_-]{43}");
    private static final int LONGEST_FILE = 100;

    private TokenFile() {}

    /** A token that is damaged, or that others could have read, is replaced. */
    static String load(Path file) {
        String token = Dashboard.newToken();
        try {
            Optional<String> kept = read(file);
            if (kept.isPresent()) {
                return kept.get();
            }
            Path partial = file.resolveSibling(file.getFileName() + ".new");
            Files.deleteIfExists(partial);
            Files.createFile(
                    partial,
                    PosixFilePermissions.asFileAttribute(
                            Set.of(
                                    PosixFilePermission.OWNER_READ,
                                    PosixFilePermission.OWNER_WRITE)));
            Files.writeString(partial, token + "\n");
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            LOG.warn(
                    "The dashboard's token lasts only until the router stops, since {} cannot be used: {}",
                    file,
                    e.toString());
        }
        return token;
    }

    private static Optional<String> read(Path file) throws IOException {
        if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
            return Optional.empty();
        }
        boolean secret =
                Files.getPosixFilePermissions(file).stream()
                        .allMatch(permission -> permission.name().startsWith("OWNER"));
        try (InputStream in = Files.newInputStream(file)) {
            String text =
                    new String(in.readNBytes(LONGEST_FILE), StandardCharsets.ISO_8859_1).strip();
            if (secret && TOKEN.matcher(text).matches()) {
                return Optional.of(text);
            }
        }
        LOG.warn(
                "{} {}, so it gets a new token",
                file,
                secret ? "holds no token" : "was open to other users");
        return Optional.empty();
    }
}
