package org.waypost.bench;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Times whole runs of {@code waypost lab}, each in a process of its own. */
@Command(
        name = "lab",
        description =
                "Time, memory and control traffic for a network to converge and ping all pairs.")
final class LabScale implements Callable<Integer> {
    private static final String ROW = "%-14s %7s %10s %7s %7s %7s %11s %9s %9s %9s %10s %15s%n";
    private static final List<String> GROWING =
            List.of("internet:50", "internet:100", "internet:200", "internet:500");

    @Parameters(
            description =
                    "Topologies; by default internet:50, 100, 200 and 500, without validation.")
    List<String> topologies = new ArrayList<>();

    @Option(names = "--set", description = "A setting of the lab, such as validation=off.")
    List<String> settings = new ArrayList<>();

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (topologies.isEmpty()) {
            topologies = GROWING;
            settings.add(0, "validation=off");
        }
        String launcher = Processes.checkout().resolve("waypost").toString();
        // Builds what is stale, which is not to be timed.
        start(List.of(launcher, "--version")).waitFor();
        System.out.printf(
                ROW,
                "topology",
                "routers",
                "validation",
                "wall s",
                "CPU s",
                "peak MB",
                "converged s",
                "sync",
                "LSA",
                "control",
                "control MB",
                "reached");
        int status = 0;
        for (String topology : topologies) {
            Path out = Processes.checkout().resolve("itests/benchmarks/target/lab");
            Files.deleteIfExists(out.resolve("results.json"));
            List<String> command =
                    new ArrayList<>(List.of(launcher, "lab", topology, "--out", out.toString()));
            settings.forEach(setting -> command.addAll(List.of("--set", setting)));
            status |= measure(command, out.resolve("results.json"));
        }
        return status;
    }

    private static Process start(List<String> command) throws IOException {
        return new ProcessBuilder(command)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
    }

    private static int measure(List<String> command, Path results)
            throws IOException, InterruptedException {
        long started = System.nanoTime();
        Process lab = start(command);
        Duration cpu = Duration.ZERO;
        long peakKilobytes = 0;
        while (!lab.waitFor(50, TimeUnit.MILLISECONDS)) {
            cpu = lab.info().totalCpuDuration().orElse(cpu);
            peakKilobytes = Math.max(peakKilobytes, peakResident(lab));
        }
        double wall = (System.nanoTime() - started) / 1e9;
        if (!Files.exists(results)) {
            throw new IOException("the lab ended with status " + lab.exitValue());
        }
        JsonObject whole =
                JsonParser.parseString(Files.readString(results))
                        .getAsJsonObject()
                        .getAsJsonArray("runs")
                        .get(0)
                        .getAsJsonObject();
        JsonObject run = whole.getAsJsonObject("summary");
        JsonElement validation = whole.getAsJsonObject("settings").get("validation");
        System.out.printf(
                ROW,
                run.get("topology").getAsString(),
                run.get("routers"),
                validation == null ? "-" : validation.getAsString(),
                "%.1f".formatted(wall),
                "%.1f".formatted(cpu.toMillis() / 1e3),
                peakKilobytes == 0 ? "-" : Long.toString(peakKilobytes * 1024 / 1_000_000),
                run.get("converged_s"),
                run.get("sync_packets"),
                run.get("lsa_packets"),
                run.get("control_packets"),
                run.get("control_bytes").getAsLong() / 1_000_000,
                run.get("pairs_reached") + "/" + run.get("pairs"));
        return lab.exitValue();
    }

    /** 0 without Linux's /proc, and once the process has ended. */
    private static long peakResident(Process process) {
        try {
            return Files.readAllLines(Path.of("/proc/" + process.pid() + "/status")).stream()
                    .filter(line -> line.startsWith("VmHWM:"))
                    .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
                    .sum();
        } catch (IOException e) {
            return 0;
        }
    }
}
