package org.waypost.lab;

import static org.waypost.config.InfoText.printable;

import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import org.waypost.lab.run.Experiment;
import org.waypost.lab.run.Result;

/** Says how far a run is: on a terminal in one line that is redrawn, elsewhere now and then. */
final class ProgressLine implements Experiment.Progress {
    private static final String ERASE = "\r\033[K";

    private final Terminal terminal;
    private final String title;
    private final String end;
    private final long started = System.nanoTime();
    private final Duration cpuBefore = cpuTime();
    private long shown = started;

    ProgressLine(Terminal terminal, String title, Optional<Duration> duration) {
        this.terminal = terminal;
        this.title = printable(title);
        this.end = duration.map(time -> " of " + time.toSeconds()).orElse("");
    }

    @Override
    public void reached(long seconds, double routedPercent) {
        Duration pause = terminal.interactive() ? Duration.ofMillis(200) : Duration.ofSeconds(15);
        if (System.nanoTime() - shown >= pause.toNanos()) {
            shown = System.nanoTime();
            String line =
                    "%s: %d%s s, %d%% of pairs routed"
                            .formatted(title, seconds, end, (int) routedPercent);
            terminal.err().print(terminal.interactive() ? ERASE + line : line + "\n");
            terminal.err().flush();
        }
    }

    /** Prints a line of its own. */
    void say(String line) {
        terminal.err().println((terminal.interactive() ? ERASE : "") + line);
    }

    void finish(Result result) {
        say(
                String.format(
                        Locale.ROOT,
                        "%s: %.0f s of virtual time took %.1f s, and %.1f s of CPU",
                        title,
                        result.summary().number("duration_s"),
                        (System.nanoTime() - started) / 1e9,
                        cpuTime().minus(cpuBefore).toMillis() / 1e3));
    }

    private static Duration cpuTime() {
        return ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO);
    }
}
