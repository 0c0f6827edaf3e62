package org.waypost.config;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Reads text as editors save it. */
public final class TextFiles {
    private TextFiles() {}

    /** Reads at most one byte more than {@code limit}. The exception's message is for users. */
    public static byte[] read(Path file, int limit) throws IOException {
        if (Files.isDirectory(file)) {
            throw new IOException("it is a directory");
        }
        try (InputStream in = Files.newInputStream(file)) {
            return in.readNBytes(limit + 1);
        } catch (NoSuchFileException e) {
            throw new IOException("there is no such file", e);
        } catch (AccessDeniedException e) {
            throw new IOException("permission denied", e);
        }
    }

    /** Bytes that are not text in the file's encoding become U+FFFD. */
    public static String decode(byte[] bytes) {
        String text = new String(bytes, encodingOf(bytes));
        // DOS editors end a file with Ctrl-Z.
        return text.endsWith("\032") ? text.substring(0, text.length() - 1) : text;
    }

    /** A file starts with a byte-order mark or an ASCII character, whose zero bytes tell. */
    private static Charset encodingOf(byte[] bytes) {
        if (bytes.length < 2) {
            return UTF_8;
        }
        int start = (bytes[0] & 0xff) << 8 | (bytes[1] & 0xff);
        if (start == 0 && bytes.length >= 4) {
            return Charset.forName("UTF-32BE");
        }
        if (start == 0xfffe || bytes[1] == 0) {
            boolean wide = bytes.length >= 4 && bytes[2] == 0 && bytes[3] == 0;
            return wide ? Charset.forName("UTF-32LE") : UTF_16LE;
        }
        return start == 0xfeff || bytes[0] == 0 ? UTF_16BE : UTF_8;
    }
}
