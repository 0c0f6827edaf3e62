package org.waypost.console.karaf;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.felix.service.command.Job;
import org.apache.karaf.shell.api.console.Command;
import org.apache.karaf.shell.api.console.CommandLine;
import org.apache.karaf.shell.api.console.Completer;
import org.apache.karaf.shell.api.console.Parser;
import org.apache.karaf.shell.api.console.Session;
import org.jspecify.annotations.Nullable;
import org.waypost.console.shell.Caller;
import org.waypost.console.shell.Screen;
import org.waypost.console.shell.ShellCommand;

/** One of our commands, as Karaf's shell sees it. */
final class KarafCommand implements Command {
    private static final String SCOPE = "ndn";
    private static final Pattern SIZE = Pattern.compile("(\\d{1,5})x(\\d{1,5})");

    private final ShellCommand command;

    KarafCommand(ShellCommand command) {
        this.command = command;
    }

    void withdraw() {
        command.withdraw();
    }

    @Override
    public String getScope() {
        return SCOPE;
    }

    @Override
    public String getName() {
        return command.declaration().name();
    }

    @Override
    public String getDescription() {
        return command.declaration().summary();
    }

    @Override
    public @Nullable Parser getParser() {
        return null;
    }

    /** The shell points the standard streams at the command's terminal or pipe. */
    @Override
    public @Nullable Object execute(Session session, List<Object> arguments) {
        Runnable handBack = CtrlC.takeOver(session);
        try {
            int status =
                    command.run(
                            ShellWords.of(arguments), callerOf(session), System.out, System.err);
            return status == 0 ? null : status;
        } finally {
            handBack.run();
        }
    }

    private static Caller callerOf(Session session) {
        Job job = Job.Utils.current();
        boolean alone =
                job != null && job.status() == Job.Status.Foreground && job.processes().size() == 1;
        Path directory = Objects.requireNonNullElse(session.currentDir(), Path.of(""));
        return new Caller(
                directory.toAbsolutePath(), () -> alone ? screenOf(session) : Optional.empty());
    }

    /**
     * A single command has no terminal, but {@code waypost ctl} may have told the size of its own.
     */
    private static Optional<Screen> screenOf(Session session) {
        Matcher size = SIZE.matcher(String.valueOf(session.get("ctl_screen")));
        if (size.matches()) {
            return Optional.of(
                    new Screen(Integer.parseInt(size.group(1)), Integer.parseInt(size.group(2))));
        }
        return Optional.ofNullable(session.getTerminal())
                .map(terminal -> new Screen(terminal.getHeight(), terminal.getWidth()));
    }

    @Override
    public Completer getCompleter(boolean scoped) {
        List<String> names =
                scoped ? List.of(getName()) : List.of(SCOPE + ":" + getName(), getName());
        return (session, line, candidates) -> {
            completions(names, line).forEach(word -> candidates.add(ShellWords.escape(word) + " "));
            return candidates.isEmpty()
                    ? -1
                    : line.getBufferPosition() - line.getArgumentPosition();
        };
    }

    /** Karaf asks every command about every line, its first word included. */
    private List<String> completions(List<String> names, CommandLine line) {
        List<String> words = Arrays.stream(line.getArguments()).map(ShellWords::unescape).toList();
        int index = Math.min(line.getCursorArgumentIndex(), words.size());
        String word = Objects.requireNonNullElse(line.getCursorArgument(), "");
        String begun =
                ShellWords.unescape(
                        word.substring(0, Math.min(word.length(), line.getArgumentPosition())));
        if (index <= 0) {
            return names.stream().filter(name -> name.startsWith(begun)).toList();
        }
        return names.contains(words.get(0))
                ? command.complete(ShellWords.of(words.subList(1, index)), begun)
                : List.of();
    }
}
