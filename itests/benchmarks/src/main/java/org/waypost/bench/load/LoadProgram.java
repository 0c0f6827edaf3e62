package org.waypost.bench.load;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.waypost.bench.Processes;
import picocli.CommandLine.Option;

/** The program that makes a load, in a process of its own on the load's core. */
final class LoadProgram {
    /** What it printed. */
    record Tally(JsonObject json) {
        double perSecond() {
            return json.get("per_second").getAsDouble();
        }

        long failed() {
            return Stream.of("lost", "nacks", "corrupt")
                    .mapToLong(key -> json.get(key).getAsLong())
                    .sum();
        }
    }

    @Option(
            names = "--generator",
            paramLabel = "PROGRAM",
            description =
                    "Another load generator with the options and output of `generate`, such as ndnload.")
    @Nullable Path generator;

    /** {@code load} is some options with spaces between them. */
    Tally run(String load, Object... more) throws IOException {
        List<Object> arguments = new ArrayList<>(List.of(load.split(" ")));
        arguments.addAll(List.of(more));
        List<String> program =
                generator == null
                        ? Processes.ownCommand("generate")
                        : List.of(generator.toAbsolutePath().toString());
        String output =
                new String(
                        Processes.start(Processes.LOAD_CORE, program, arguments)
                                .getInputStream()
                                .readAllBytes(),
                        StandardCharsets.UTF_8);
        if (output.isBlank()) {
            throw new IOException("the load " + load + " gave no result");
        }
        return new Tally(JsonParser.parseString(output).getAsJsonObject());
    }
}
