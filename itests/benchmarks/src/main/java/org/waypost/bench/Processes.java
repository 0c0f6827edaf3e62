package org.waypost.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Starts the processes of a benchmark, each on a core of its own where taskset exists. */
public final class Processes {
    public static final int LOAD_CORE = 0;
    public static final int ROUTER_CORE = 1;
    public static final int ANY_CORE = -1;

    private Processes() {}

    public static boolean canPin() {
        return Files.isExecutable(Path.of("/usr/bin/taskset"));
    }

    public static Path checkout() {
        return Path.of(System.getProperty("waypost.root", "."));
    }

    /** The checkout's launcher, with nothing left for it to build. */
    public static Path builtLauncher() throws IOException, InterruptedException {
        String launcher = checkout().resolve("waypost").toString();
        // Any command builds what is stale; this one does so with all cores.
        new ProcessBuilder(launcher, "--help")
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start()
                .waitFor();
        return Path.of(launcher).toAbsolutePath();
    }

    public static void deleteTree(Path directory) throws IOException {
        try (Stream<Path> files = Files.walk(directory)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }

    /** The command that runs a subcommand of the benchmarks in a JVM of its own. */
    public static List<String> ownCommand(String subcommand) {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        return List.of(
                java,
                "-XX:+UseSerialGC",
                "-Dwaypost.root=" + checkout(),
                "-cp",
                System.getProperty("java.class.path"),
                Bench.class.getName(),
                subcommand);
    }

    public static Process start(int core, List<String> program, List<?> arguments)
            throws IOException {
        List<String> command =
                new ArrayList<>(
                        canPin() && core != ANY_CORE
                                ? List.of("taskset", "-c", "" + core)
                                : List.of());
        command.addAll(program);
        arguments.forEach(argument -> command.add(argument.toString()));
        return new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    }
}
