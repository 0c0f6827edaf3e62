package org.waypost.console.shell;

import java.io.IOException;
import java.io.PrintStream;
import java.io.StringWriter;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.stream.Stream;
import org.waypost.api.EventLoop;
import org.waypost.api.console.CommandFailure;
import org.waypost.api.console.ConsoleCommand;
import org.waypost.api.console.ExitStatus;
import org.waypost.api.console.Parameter;
import org.waypost.api.console.Report;

/** Runs and completes one command, on the console's thread. */
public final class ShellCommand {
    private static final Duration POLL = Duration.ofSeconds(1);
    private static final Duration LAST_WORDS = Duration.ofSeconds(2);
    private static final int MOST_COMPLETIONS = 1000;

    private final ConsoleCommand command;
    private final Syntax syntax;
    private final EventLoop control;
    private final Waiter waiter;
    private volatile boolean withdrawn;

    public ShellCommand(ConsoleCommand command, EventLoop control, Waiter waiter) {
        this.command = command;
        this.syntax = new Syntax(command);
        this.control = control;
        this.waiter = waiter;
    }

    public ConsoleCommand declaration() {
        return command;
    }

    /** Interrupts the runs that are under way, because the command's plugin is leaving. */
    public void withdraw() {
        withdrawn = true;
    }

    /** Returns the exit status. */
    public int run(List<String> words, Caller caller, PrintStream out, PrintStream err) {
        if (words.contains("--help") || words.contains("-h") || words.equals(List.of("help"))) {
            out.print(syntax.help());
            out.flush();
            return 0;
        }
        CommandFailure failure;
        try {
            Arguments arguments = Arguments.parse(syntax, words);
            if (arguments.find(Syntax.HELP).isPresent()) {
                return run(List.of("--help"), caller, out, err);
            }
            execute(arguments, caller, new Output(out), err);
            return 0;
        } catch (IOException | InterruptedException e) {
            return ExitStatus.INTERRUPTED.code();
        } catch (RuntimeException e) {
            failure = Failures.explain(command.name(), e);
        }
        complain(String.valueOf(failure.getMessage()), err);
        return failure.status().code();
    }

    private void execute(Arguments arguments, Caller caller, Output out, PrintStream err)
            throws IOException, InterruptedException {
        boolean json = arguments.find(Syntax.JSON).isPresent();
        Execution execution = new Execution(arguments, control, caller.directory());
        execution.start(command);
        if (!follow(execution, json, caller, out)) {
            execution.interrupt();
            waiter.await(execution.result(), LAST_WORDS);
        }
        boolean finished = execution.result().isDone();
        print(execution.takeProgress(), json, out);
        if (execution.skipped() > 0) {
            complain(
                    execution.skipped() + " lines were left out, since they were not read in time",
                    err);
        }
        if (!finished) {
            throw new CommandFailure(
                    ExitStatus.INTERRUPTED, "interrupted; what it began may still take effect");
        }
        try {
            print(List.of(execution.result().join()), json, out);
        } catch (CompletionException e) {
            CommandFailure failure = Failures.explain(command.name(), e);
            print(failure.report().stream().toList(), json, out);
            throw failure;
        }
    }

    /** Prints progress until there is a result. Returns false if it is to stop before that. */
    private boolean follow(Execution execution, boolean json, Caller caller, Output out) {
        try {
            while (!execution.result().isDone() && !withdrawn) {
                waiter.await(execution.news(), POLL);
                List<Report> news = execution.takeProgress();
                Optional<Screen> screen = json ? Optional.empty() : caller.screen().get();
                print(screen.isPresent() ? drawSections(news, screen.get(), out) : news, json, out);
            }
            return execution.result().isDone();
        } catch (IOException | InterruptedException e) {
            return false;
        } catch (RuntimeException e) {
            execution.interrupt();
            throw e;
        }
    }

    /** Draws the latest sections, which outdate earlier ones, and returns the other reports. */
    private static List<Report> drawSections(List<Report> news, Screen screen, Output out)
            throws IOException {
        Optional<Report> latest =
                news.stream()
                        .filter(Report.Sections.class::isInstance)
                        .reduce((earlier, later) -> later);
        if (latest.isPresent()) {
            StringWriter text = new StringWriter();
            TextFormat.print(latest.get(), text);
            out.write(screen.redraw(text.toString()));
            out.flush();
        }
        return news.stream().filter(report -> !(report instanceof Report.Sections)).toList();
    }

    private static void print(List<Report> reports, boolean json, Output out) throws IOException {
        for (Report report : reports) {
            if (json) {
                JsonFormat.print(report, out);
            } else {
                TextFormat.print(report, out);
            }
        }
        out.flush();
    }

    private void complain(String message, PrintStream err) {
        err.println(
                "ndn:" + command.name() + ": " + Text.printable(message.replaceAll("\n *", " ")));
        err.flush();
    }

    /** The words that may follow {@code before} and that start with {@code begun}, sorted. */
    public List<String> complete(List<String> before, String begun) {
        try {
            Arguments arguments = Arguments.begin(syntax, before);
            Optional<Parameter<?>> next = arguments.next();
            boolean dashed = begun.startsWith("-");
            boolean valueFirst =
                    !dashed && next.filter(p -> p.kind() == Parameter.Kind.REQUIRED).isPresent();
            Stream<String> names =
                    arguments
                            .unused()
                            .filter(
                                    p ->
                                            dashed
                                                    || (!valueFirst
                                                            && !Syntax.isPositional(p)
                                                            && command.parameters().contains(p)))
                            .map(p -> (dashed ? "--" : "") + p.name());
            Stream<String> values = next.isPresent() ? valuesOf(next.get()) : Stream.empty();
            return Stream.concat(values, names)
                    .filter(word -> word.startsWith(begun))
                    .distinct()
                    .limit(MOST_COMPLETIONS)
                    .sorted()
                    .toList();
        } catch (CommandFailure | CompletionException e) {
            return List.of();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return List.of();
        }
    }

    private Stream<String> valuesOf(Parameter<?> parameter) throws InterruptedException {
        CompletableFuture<? extends Collection<?>> values = parameter.type().completions().get();
        waiter.await(values, POLL);
        return values.isDone()
                ? values.join().stream().map(value -> Text.printable(value.toString()))
                : Stream.empty();
    }
}
