package org.waypost.security.trust;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.waypost.security.Certificate;
import org.waypost.security.KeyException;
import org.waypost.security.internal.Text;

/** A file or directory of trust anchors that is read again every {@code refresh}. */
record AnchorSource(Path path, boolean isDirectory, Duration refresh) {
    private static final int MOST_FILES = 1000;

    /** What is there now. A file that cannot be used gives no anchor, and a fault. Blocks. */
    static List<Certificate> load(Path path, boolean isDirectory, Consumer<String> faults) {
        List<Certificate> anchors = new ArrayList<>();
        for (Path file : isDirectory ? filesIn(path, faults) : List.of(path)) {
            try {
                if (Files.exists(file) && !Files.isRegularFile(file)) {
                    throw new KeyException(file + ": is not a regular file");
                }
                anchors.add(Certificate.read(file));
            } catch (KeyException e) {
                faults.accept(e.getMessage());
            }
        }
        return anchors;
    }

    private static List<Path> filesIn(Path directory, Consumer<String> faults) {
        String fault;
        try (Stream<Path> entries = Files.list(directory)) {
            List<Path> files = entries.filter(Files::isRegularFile).limit(MOST_FILES + 1).toList();
            if (files.size() <= MOST_FILES) {
                return files.stream().sorted().toList();
            }
            fault = "holds more than " + MOST_FILES + " files";
        } catch (IOException e) {
            fault = "cannot be read: " + Text.cause(e);
        } catch (UncheckedIOException e) {
            fault = "cannot be read: " + e.getMessage();
        }
        faults.accept(Text.printable(directory + ": " + fault));
        return List.of();
    }
}
