package org.waypost.testkit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs a test's scenario in a process of its own, with other limits or in a new namespace. */
public final class ChildJvm {
    /** A network of its own, which goes when the process ends. */
    public static final List<String> IN_NAMESPACE =
            List.of("unshare", "--net", "sh", "-c", "ip link set lo up && exec \"$@\"", "sh");

    private static final long LONGEST_SECONDS = 120;

    private ChildJvm() {}

    /** Whether a wrapper works here. In CI it has to, so the answer there is always yes. */
    public static boolean canUse(List<String> wrapper) {
        try {
            List<String> command = new ArrayList<>(wrapper);
            command.add("true");
            execute(command);
            return true;
        } catch (IOException e) {
            return "true".equals(System.getenv("CI"));
        }
    }

    /** Runs a class's {@code main} on the test's class path. Returns its output, or throws it. */
    public static String run(List<String> wrapper, Class<?> scenario, String... javaOptions)
            throws IOException {
        List<String> command = new ArrayList<>(wrapper);
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of("-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"));
        command.addAll(List.of(javaOptions));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), scenario.getName()));
        return execute(command);
    }

    /** Runs {@code ip}, from inside a scenario, with arguments that are separated by spaces. */
    public static String ip(String arguments) throws IOException {
        return execute(List.of(("ip " + arguments).split(" ", -1)));
    }

    private static String execute(List<String> command) throws IOException {
        Path log = Files.createTempFile("waypost-child", ".log");
        try {
            Process process =
                    new ProcessBuilder(command)
                            .redirectErrorStream(true)
                            .redirectOutput(log.toFile())
                            .start();
            try {
                if (!process.waitFor(LONGEST_SECONDS, TimeUnit.SECONDS)
                        || process.exitValue() != 0) {
                    throw new IOException(command.get(0) + " failed:\n" + Files.readString(log));
                }
                return Files.readString(log);
            } finally {
                process.destroyForcibly();
            }
        } catch (InterruptedException e) {
            throw new IOException(e);
        } finally {
            Files.delete(log);
        }
    }
}
