package org.waypost.security.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Base64;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.waypost.packet.Tlv;
import org.waypost.security.KeyException;

/** Reads and writes the small files that hold keys and certificates. */
public final class KeyFiles {
    private static final int LARGEST_FILE = 1 << 20;
    private static final int SAFE_BAG = 128;
    private static final int DER_SEQUENCE = 0x30;
    private static final Pattern ARMOUR = Pattern.compile("-----(BEGIN|END) [A-Z0-9 ]{1,60}-----");
    private static final Pattern BLANK = Pattern.compile("[\\s\\p{Z}\\p{Cf}\\x00\\x1A]+");
    private static final Pattern NOT_BASE64 = Pattern.compile("[^A-Za-z0-9+/=]");

    private KeyFiles() {}

    /** Turns a file's bytes into a value. */
    public interface Parser<T> {
        T parse(byte[] bytes) throws KeyException;
    }

    /** Any failure's message starts with the path. */
    public static <T> T read(Path file, Parser<T> parser) throws KeyException {
        try (InputStream in = Files.newInputStream(file)) {
            return parser.parse(readAll(in));
        } catch (IOException e) {
            throw new KeyException(file + ": cannot be read: " + Text.cause(e));
        } catch (KeyException e) {
            throw new KeyException(file + ": " + e.getMessage());
        }
    }

    public static byte[] readAll(InputStream in) throws IOException, KeyException {
        byte[] bytes = in.readNBytes(LARGEST_FILE + 1);
        if (bytes.length > LARGEST_FILE) {
            throw new KeyException("is larger than the limit of 1 MiB");
        }
        return bytes;
    }

    /** Text in UTF-8, or in UTF-16 or UTF-32 as its first bytes show; without a byte-order mark. */
    public static String text(byte[] bytes) {
        String head = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
        Charset charset = StandardCharsets.UTF_8;
        if (head.matches("fffe0000|..000000")) {
            charset = Charset.forName("UTF-32LE");
        } else if (head.matches("0000....")) {
            charset = Charset.forName("UTF-32BE");
        } else if (head.matches("fffe.*|..00..00")) {
            charset = StandardCharsets.UTF_16LE;
        } else if (head.matches("feff.*|00..00..")) {
            charset = StandardCharsets.UTF_16BE;
        }
        String text = new String(bytes, charset);
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }

    /** The TLV in a file of raw TLV or base64, which must be a Data or a SafeBag as asked. */
    public static byte[] tlv(byte[] file, int type) throws KeyException {
        byte[] wire = unwrap(file);
        int found = wire[0] & 0xFF;
        if (found == type) {
            return wire;
        }
        String holds =
                switch (found) {
                    case Tlv.DATA -> "a certificate without its private key";
                    case SAFE_BAG -> "a SafeBag (an exported private key)";
                    case DER_SEQUENCE -> "an X.509 certificate or a bare key";
                    default -> "unknown data";
                };
        throw new KeyException(
                "holds "
                        + holds
                        + ", not "
                        + (type == Tlv.DATA ? "an NDN certificate" : "a SafeBag"));
    }

    /** The bytes in a file of raw TLV or base64; never none. */
    public static byte[] unwrap(byte[] file) throws KeyException {
        int first = file.length == 0 ? 0 : file[0] & 0xFF;
        return first == Tlv.DATA || first == SAFE_BAG ? file.clone() : fromBase64(file);
    }

    public static byte[] fromBase64(byte[] file) throws KeyException {
        StringBuilder digits = new StringBuilder();
        int lineNumber = 0;
        for (String line : text(file).lines().toList()) {
            lineNumber++;
            String bare = BLANK.matcher(ARMOUR.matcher(line).replaceAll("")).replaceAll("");
            Matcher stray = NOT_BASE64.matcher(bare);
            if (stray.find()) {
                throw new KeyException(
                        "is not base64: line %d has the character %s"
                                .formatted(lineNumber, Text.quoted(stray.group())));
            }
            digits.append(bare);
        }
        if (digits.isEmpty()) {
            throw new KeyException("is empty");
        }
        try {
            return Base64.getDecoder().decode(digits.toString());
        } catch (IllegalArgumentException e) {
            throw new KeyException("is not whole base64: it is cut short, or holds several items");
        }
    }

    /** Lines of 64 characters, as ndnsec writes them. */
    public static String toBase64(byte[] bytes) {
        return Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(bytes) + "\n";
    }

    /**
     * Writes a file whole or not at all, with its permissions in force from the first byte.
     *
     * @param permissions such as {@code rw-------}
     */
    public static void write(Path file, String text, String permissions, boolean replace)
            throws KeyException {
        try {
            Path draft =
                    Files.createTempFile(file.toAbsolutePath().resolveSibling(""), ".keys", ".tmp");
            try {
                Files.writeString(draft, text, StandardOpenOption.WRITE, StandardOpenOption.SYNC);
                Files.setPosixFilePermissions(draft, PosixFilePermissions.fromString(permissions));
                if (replace) {
                    Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
                } else {
                    Files.move(draft, file);
                }
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (IOException e) {
            throw new KeyException(file + ": cannot be written: " + Text.cause(e));
        }
    }

    /** Makes the directories that are missing, for their owner alone. */
    public static void createPrivateDirectories(Path directory) throws KeyException {
        try {
            if (!Files.isDirectory(directory)) {
                Files.createDirectories(
                        directory,
                        PosixFilePermissions.asFileAttribute(
                                PosixFilePermissions.fromString("rwx------")));
            }
        } catch (IOException e) {
            throw new KeyException(directory + ": cannot be made: " + Text.cause(e));
        }
    }
}
