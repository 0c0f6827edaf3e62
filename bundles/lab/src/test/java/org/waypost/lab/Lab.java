package org.waypost.lab;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.waypost.lab.plugin.Catalog;

/** Runs the command as a user would, in this JVM. */
record Lab(int status, String out, String err) {
    static final Path SHIPPED = Path.of(System.getProperty("waypost.root"), "conf", "lab");

    static Lab run(Object... arguments) {
        return run(InputStream.nullInputStream(), new ByteArrayOutputStream(), arguments);
    }

    static Lab run(InputStream in, ByteArrayOutputStream out, Object... arguments) {
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Terminal terminal =
                new Terminal(
                        in,
                        new PrintStream(out, true, UTF_8),
                        new PrintStream(err, true, UTF_8),
                        false);
        int status = new LabCommand(terminal, SHIPPED).run(words(arguments).toArray(String[]::new));
        return new Lab(status, out.toString(UTF_8), err.toString(UTF_8));
    }

    static List<String> words(Object... arguments) {
        return Stream.of(arguments).map(Object::toString).toList();
    }

    /** Routers need the component descriptions that bnd writes. */
    static void assumePlugins() throws IOException {
        try (Catalog catalog = new Catalog(List.of())) {
            assumeTrue(
                    !catalog.isEmpty() || "true".equals(System.getenv("CI")),
                    "the plugins were compiled without bnd");
        }
    }

    Lab succeeded() {
        assertThat(status).as(out + err).isZero();
        return this;
    }

    /** The message. */
    String refused() {
        assertThat(status).as(out + err).isEqualTo(2);
        return err;
    }

    /** The runs of a results.json. */
    static List<JsonObject> results(Path directory) throws IOException {
        return rows(
                JsonParser.parseString(Files.readString(directory.resolve("results.json")))
                        .getAsJsonObject(),
                "runs");
    }

    static List<JsonObject> rows(JsonObject parent, String key) {
        return parent.getAsJsonArray(key).asList().stream()
                .map(JsonElement::getAsJsonObject)
                .toList();
    }

    static double total(JsonObject run, String key) {
        return run.getAsJsonObject("summary").get(key).getAsDouble();
    }

    static double inPhase(JsonObject run, int phase, String key) {
        return rows(run, "phases").get(phase).get(key).getAsDouble();
    }
}
