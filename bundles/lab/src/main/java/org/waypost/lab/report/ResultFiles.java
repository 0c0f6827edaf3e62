package org.waypost.lab.report;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.waypost.lab.input.LabException;
import org.waypost.lab.run.Result;

/** The directory of results. Each file is replaced whole, and no other file is touched. */
public final class ResultFiles {
    private interface Content {
        void writeTo(Writer out) throws IOException;
    }

    private final Path directory;

    /** Makes the directory now, so that a bad one does not cost a whole run. */
    public ResultFiles(Path directory) {
        this.directory = directory;
        try {
            Files.createDirectories(directory);
        } catch (IOException e) {
            throw new LabException(
                    "the directory " + directory + " cannot be made. Name another with --out.", e);
        }
        if (!Files.isWritable(directory)) {
            throw new LabException(
                    "the directory " + directory + " is not writable. Name another with --out.");
        }
    }

    public Path report() {
        return directory.resolve("report.html");
    }

    public Path log() {
        return directory.resolve("lab.log");
    }

    public void write(String title, List<Result> results) throws IOException {
        replace(
                directory.resolve("summary.csv"),
                out -> Csv.write(results, result -> List.of(result.summary()), out));
        replace(directory.resolve("phases.csv"), out -> Csv.write(results, Result::phases, out));
        replace(directory.resolve("series.csv"), out -> Csv.write(results, Result::series, out));
        replace(directory.resolve("results.json"), out -> Json.write(results, out));
        replace(report(), out -> Html.write(title, results, out));
    }

    private static void replace(Path file, Content content) throws IOException {
        Path draft = file.resolveSibling(file.getFileName() + ".new");
        try {
            try (Writer out = Files.newBufferedWriter(draft)) {
                content.writeTo(out);
            }
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }
}
