package org.waypost.plugins.bundle;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A file of records, one a line with tabs between the fields, under a line that names its format.
 */
public record TextFile(Path path, String format) {

    /** A file that is not there has no records. */
    public List<List<String>> read() throws IOException {
        if (!Files.exists(path)) {
            return List.of();
        }
        List<String> lines = Files.readAllLines(path);
        if (lines.isEmpty() || !lines.get(0).equals(format)) {
            throw new IOException(
                    path
                            + " does not begin with \""
                            + format
                            + "\", the format that this version reads");
        }
        return lines.stream()
                .skip(1)
                .filter(line -> !line.isBlank())
                .map(line -> Stream.of(line.split("\t", -1)).map(TextFile::unescape).toList())
                .toList();
    }

    public void write(List<List<String>> records) throws IOException {
        StringBuilder text = new StringBuilder(format).append('\n');
        for (List<String> fields : records) {
            text.append(fields.stream().map(TextFile::escape).collect(Collectors.joining("\t")))
                    .append('\n');
        }
        replace(path, text.toString());
    }

    /** Writes a file whole or not at all. */
    public static void replace(Path file, String text) throws IOException {
        Files.createDirectories(requireNonNull(file.getParent()));
        Path draft = file.resolveSibling(file.getFileName() + ".new");
        Files.deleteIfExists(draft);
        Files.writeString(draft, text, StandardOpenOption.CREATE_NEW, StandardOpenOption.SYNC);
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    }

    private static String escape(String field) {
        return field.replace("%", "%25")
                .replace("\t", "%09")
                .replace("\n", "%0A")
                .replace("\r", "%0D");
    }

    private static String unescape(String field) {
        return field.replace("%09", "\t")
                .replace("%0A", "\n")
                .replace("%0D", "\r")
                .replace("%25", "%");
    }
}
