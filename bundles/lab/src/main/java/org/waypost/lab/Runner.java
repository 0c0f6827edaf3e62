package org.waypost.lab;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.waypost.config.InfoText.printable;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.slf4j.event.Level;
import org.waypost.lab.live.LiveConsole;
import org.waypost.lab.live.LiveDashboard;
import org.waypost.lab.live.LiveLab;
import org.waypost.lab.net.LabLog;
import org.waypost.lab.net.Network;
import org.waypost.lab.net.Simulation;
import org.waypost.lab.plugin.Catalog;
import org.waypost.lab.run.Experiment;
import org.waypost.lab.run.Result;
import org.waypost.lab.scenario.Plan;
import org.waypost.lab.topology.Node;

/** Carries out plans, and keeps the routers' log. */
final class Runner implements AutoCloseable {
    /** Without a log file, a run's later lines are only counted. */
    private static final int MOST_LINES_SHOWN = 10;

    private final Terminal terminal;
    private final Catalog catalog;
    private final Optional<Level> level;
    private final Optional<Path> logPath;
    private final Optional<PrintStream> logFile;
    private final LabLog log = LabLog.current();
    private final Set<String> warned = new HashSet<>();

    Runner(Terminal terminal, Catalog catalog, Optional<Level> level, Optional<Path> logPath)
            throws IOException {
        this.terminal = terminal;
        this.catalog = catalog;
        this.level = level;
        this.logPath = logPath;
        this.logFile =
                logPath.isEmpty()
                        ? Optional.empty()
                        : Optional.of(
                                new PrintStream(Files.newOutputStream(logPath.get()), true, UTF_8));
    }

    /**
     * Starts one router and no more, so that a refusal of settings does not wait for other runs.
     */
    void rehearse(Plan plan) throws IOException {
        warnOfMemory(plan);
        try (Scratch scratch = new Scratch()) {
            Simulation simulation = new Simulation();
            log.reset();
            CompletableFuture<?> started =
                    new Network(
                                    plan,
                                    simulation.host(),
                                    catalog,
                                    scratch.path(),
                                    new Network.Listener() {})
                            .start(plan.topology().nodes().get(0));
            simulation.runUntil(started);
            started.join();
        }
    }

    Result simulate(Plan plan, String title) throws IOException {
        try (Scratch scratch = new Scratch()) {
            Simulation simulation = new Simulation();
            ProgressLine progress = new ProgressLine(terminal, title, plan.settings().duration());
            Experiment experiment =
                    new Experiment(plan, simulation.host(), catalog, scratch.path(), progress);
            beginLog(
                    plan,
                    experiment::elapsedNanos,
                    progress::say,
                    level.isPresent() ? Integer.MAX_VALUE : MOST_LINES_SHOWN);
            simulation.host().control().execute(experiment::start);
            simulation.runUntil(experiment.result());
            Result result = experiment.result().join();
            progress.finish(result);
            warn(result.warnings());
            if (log.warnings() > (logPath.isPresent() ? 0 : MOST_LINES_SHOWN)) {
                terminal.err()
                        .println(
                                printable(
                                        "The routers logged "
                                                + log.warnings()
                                                + " warnings; "
                                                + logPath.map(path -> "see " + path)
                                                        .orElse("--log warn shows all")
                                                + "."));
            }
            log.reset();
            return result;
        }
    }

    /** Runs until the duration ends, the user quits or the process is told to end. */
    void runLive(
            Plan plan,
            Optional<Path> sockets,
            Optional<Integer> dashboardPort,
            ResultHandler handler)
            throws IOException {
        warnOfMemory(plan);
        CountDownLatch finished = new CountDownLatch(1);
        try (Scratch scratch = new Scratch();
                LiveLab lab =
                        new LiveLab(
                                plan, catalog, scratch.path(), sockets.orElse(scratch.path()))) {
            beginLog(plan, lab::elapsedNanos, terminal.err()::println, Integer.MAX_VALUE);
            Thread atSignal = new Thread(() -> endAndWait(lab, finished));
            Runtime.getRuntime().addShutdownHook(atSignal);
            Optional<LiveDashboard> dashboard = Optional.empty();
            try {
                lab.start();
                warn(lab.ask(experiment -> experiment.network().warnings()));
                dashboard = dashboardPort.map(port -> new LiveDashboard(lab, port));
                dashboard.ifPresent(page -> terminal.out().println("Dashboard: " + page.url()));
                greet(lab);
                Thread console = new Thread(() -> serveConsole(lab), "waypost-lab-console");
                console.setDaemon(true);
                console.start();
                handler.accept(lab.result().join());
            } finally {
                dashboard.ifPresent(LiveDashboard::close);
                Scratch.removeHook(atSignal);
            }
        } finally {
            finished.countDown();
        }
    }

    /** Takes the result of a live run, before the process may end. */
    interface ResultHandler {
        void accept(Result result) throws IOException;
    }

    private static void endAndWait(LiveLab lab, CountDownLatch finished) {
        lab.end();
        try {
            finished.await(20, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void greet(LiveLab lab) {
        List<Node> nodes = lab.topology().nodes();
        terminal.out()
                .println(
                        printable(
                                """
                waypost lab ready: %d routers, each with a socket in %s
                For example: NDN_CLIENT_TRANSPORT=unix://%s ndnping %s
                Type help for the commands."""
                                        .formatted(
                                                nodes.size(),
                                                lab.socketOf(nodes.get(0)).getParent(),
                                                lab.socketOf(nodes.get(0)),
                                                nodes.get(nodes.size() - 1).prefix())));
    }

    /** In the background there is no input, and the network runs on without. */
    private void serveConsole(LiveLab lab) {
        try {
            LiveConsole console = new LiveConsole(lab, terminal.out(), terminal.err());
            if (console.serve(terminal.in(), terminal.interactive() ? "lab> " : "")
                    || terminal.interactive()) {
                lab.end();
            }
        } catch (IOException e) {
            terminal.err().println("The console has closed: " + e.getMessage());
        }
    }

    private void beginLog(Plan plan, LongSupplier clock, Consumer<String> screen, int mostShown) {
        logFile.ifPresent(file -> file.println(printable("run " + plan.name())));
        AtomicInteger lines = new AtomicInteger();
        log.begin(
                level.orElse(Level.WARN),
                clock,
                line -> {
                    if (logFile.isPresent()) {
                        logFile.get().println(line);
                    } else if (lines.incrementAndGet() <= mostShown) {
                        screen.accept(line);
                    }
                });
    }

    private void warnOfMemory(Plan plan) {
        warn(HeapEstimate.warning(plan, Runtime.getRuntime().maxMemory()).stream().toList());
    }

    private void warn(List<String> warnings) {
        warnings.stream()
                .filter(warned::add)
                .limit(MOST_LINES_SHOWN)
                .forEach(warning -> terminal.err().println(printable("warning: " + warning)));
    }

    @Override
    public void close() {
        logFile.ifPresent(PrintStream::close);
    }
}
