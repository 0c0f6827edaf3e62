package org.waypost.console.shell;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.waypost.api.EventLoop;
import org.waypost.api.console.ConsoleCommand;
import org.waypost.api.console.Invocation;
import org.waypost.api.console.Parameter;
import org.waypost.api.console.Report;

/** A command at work on the control loop, and what it hands to the thread that prints. */
final class Execution implements Invocation {
    private static final int BACKLOG = 4096;

    private final Arguments arguments;
    private final EventLoop control;
    private final Path directory;
    private final CompletableFuture<Report> result = new CompletableFuture<>();
    private final List<Runnable> interruptActions = new ArrayList<>();
    private final List<Report> unprinted = new ArrayList<>();
    private CompletableFuture<Void> news = new CompletableFuture<>();
    private long skipped;
    private boolean interrupted;

    Execution(Arguments arguments, EventLoop control, Path directory) {
        this.directory = directory;
        this.arguments = arguments;
        this.control = control;
    }

    void start(ConsoleCommand command) {
        control.call(() -> command.action().apply(this))
                .thenCompose(report -> report)
                .whenComplete(
                        (report, failure) -> {
                            if (failure == null) {
                                result.complete(report);
                            } else {
                                result.completeExceptionally(failure);
                            }
                            announce();
                        });
    }

    void interrupt() {
        control.execute(
                () -> {
                    interrupted = true;
                    List.copyOf(interruptActions).forEach(Runnable::run);
                    interruptActions.clear();
                });
    }

    CompletableFuture<Report> result() {
        return result;
    }

    /** Completes once there is something to print. */
    synchronized CompletableFuture<Void> news() {
        news = new CompletableFuture<>();
        if (result.isDone() || !unprinted.isEmpty()) {
            announce();
        }
        return news;
    }

    synchronized List<Report> takeProgress() {
        List<Report> taken = List.copyOf(unprinted);
        unprinted.clear();
        return taken;
    }

    synchronized long skipped() {
        return skipped;
    }

    private synchronized void announce() {
        news.complete(null);
    }

    @Override
    public <T> Optional<T> find(Parameter<T> parameter) {
        return arguments
                .find(parameter)
                .map(
                        value ->
                                value instanceof Path path
                                        ? parameter
                                                .type()
                                                .parser()
                                                .apply(directory.resolve(path).toString())
                                        : value);
    }

    @Override
    public synchronized void progress(Report report) {
        if (unprinted.size() < BACKLOG) {
            unprinted.add(report);
        } else {
            skipped++;
        }
        announce();
    }

    @Override
    public void onInterrupt(Runnable action) {
        if (interrupted) {
            control.execute(action);
        } else {
            interruptActions.add(action);
        }
    }
}
