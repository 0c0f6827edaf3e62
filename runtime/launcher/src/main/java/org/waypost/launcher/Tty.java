package org.waypost.launcher;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The terminal on standard input, driven through {@code stty}. */
final class Tty implements AutoCloseable {
    private final String saved;
    private final Thread restorer = new Thread(this::restore);

    /** Passes every key through as it is typed, until closed or the process ends. */
    Tty() throws IOException {
        saved = stty("-g");
        Runtime.getRuntime().addShutdownHook(restorer);
        stty("-icanon", "-echo", "-isig", "-ixon", "-icrnl", "-iexten", "min", "1", "time", "0");
    }

    /** Whether both standard input and output are a terminal. */
    @SuppressWarnings("SystemConsoleNull") // true up to Java 21, the last that the launcher picks
    static boolean isPresent() {
        return System.console() != null;
    }

    /** A background job that touched its terminal would be stopped. */
    static boolean isInForeground() {
        if (!isPresent()) {
            return false;
        }
        try {
            String stat = Files.readString(Path.of("/proc/self/stat"));
            String[] fields = stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1);
            String group = fields[2];
            String terminalGroup = fields[5];
            return group.equals(terminalGroup);
        } catch (IOException e) {
            return true;
        }
    }

    /** Rows and columns. */
    static List<String> size() throws IOException {
        return List.of(stty("size").split(" ", -1));
    }

    @Override
    public void close() {
        restore();
    }

    private synchronized void restore() {
        try {
            stty(saved);
        } catch (IOException e) {
            // The terminal has gone, and its settings with it.
            return;
        }
    }

    private static String stty(String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of("stty"));
        command.addAll(List.of(arguments));
        Process stty =
                new ProcessBuilder(command)
                        .redirectInput(ProcessBuilder.Redirect.INHERIT)
                        .redirectErrorStream(true)
                        .start();
        String output =
                new String(stty.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
        if (stty.onExit().join().exitValue() != 0) {
            throw new IOException("stty failed: " + output);
        }
        return output;
    }
}
