package org.waypost.lab.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.waypost.config.InfoText.printable;
import static org.waypost.config.InfoText.quote;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletionException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.waypost.api.console.CommandSet;
import org.waypost.api.console.ConsoleCommand;
import org.waypost.console.shell.Caller;
import org.waypost.console.shell.ShellCommand;
import org.waypost.console.shell.Waiter;
import org.waypost.lab.input.LabException;
import org.waypost.lab.input.Text;
import org.waypost.lab.input.Values;
import org.waypost.lab.net.Router;
import org.waypost.lab.run.Experiment;
import org.waypost.lab.scenario.Change;
import org.waypost.lab.scenario.Faults;
import org.waypost.lab.topology.Cable;
import org.waypost.lab.topology.Node;

/** Reads commands for a live network, one a line. */
public final class LiveConsole {
    private static final String HELP =
            """
            status                 the time, the share of pairs that have routes, and what is down
            routers                each router with its socket
            links                  each link with its state
            cut A:B                drop everything on a link
            stop A                 end a router at once
            restore A:B, restore A
            mark TEXT              start a phase in the results
            A ndn:COMMAND ...      a console command on router A; "A help" lists them
            quit
            """;
    private static final List<String> VERBS =
            Stream.concat(
                            Stream.of("status", "routers", "links", "help", "quit", "exit"),
                            Change.VERBS.stream())
                    .toList();

    private final LiveLab lab;
    private final PrintStream out;
    private final PrintStream err;

    public LiveConsole(LiveLab lab, PrintStream out, PrintStream err) {
        this.lab = lab;
        this.out = out;
        this.err = err;
    }

    /** Returns true if the user asked to quit, and false at the end of the input. */
    public boolean serve(InputStream input, String prompt) throws IOException {
        BufferedReader lines = new BufferedReader(new InputStreamReader(input, UTF_8));
        while (true) {
            out.print(prompt);
            out.flush();
            String line = lines.readLine();
            if (line == null) {
                return false;
            }
            Text command = new Text(line.strip().replaceAll("\\s+", " "), "lab");
            if (List.of("quit", "exit").contains(command.lowerCase())) {
                return true;
            }
            try {
                if (!command.value().isEmpty() && !command.value().startsWith("#")) {
                    run(command);
                }
            } catch (LabException | CompletionException e) {
                err.println(
                        printable(
                                String.valueOf(
                                        (e instanceof LabException
                                                        ? e
                                                        : requireNonNull(e.getCause()))
                                                .getMessage())));
            }
        }
    }

    private void run(Text command) {
        List<String> words = List.of(command.value().split(" ", -1));
        Text first = command.part(words.get(0));
        if (words.size() > 1
                && (words.get(1).startsWith("ndn:")
                        || (!VERBS.contains(first.lowerCase())
                                && lab.topology().node(first.lowerCase()).isPresent()))) {
            runOn(
                    lab.topology().resolve(first),
                    command.part(words.get(1).replaceFirst("^ndn:", "")),
                    words.subList(2, words.size()));
            return;
        }
        switch (first.oneOf("a command", VERBS)) {
            case "status" -> out.println(lab.ask(this::status));
            case "routers" -> lab.ask(this::routers).forEach(out::println);
            case "links" -> lab.ask(this::links).forEach(out::println);
            case "cut", "stop", "restore", "mark" -> {
                Change change = Change.parse(command, lab.topology());
                lab.ask(experiment -> experiment.apply(change)).join();
                out.println(printable("done: " + change.label()));
            }
            default -> out.print(HELP);
        }
    }

    private void runOn(Node node, Text name, List<String> arguments) {
        Router router =
                lab.ask(experiment -> experiment.network().router(node.index()))
                        .orElseThrow(() -> name.problem(quote(node.name()) + " is stopped."));
        Map<String, ConsoleCommand> commands = new TreeMap<>();
        lab.ask(experiment -> router.services(CommandSet.class))
                .forEach(set -> set.commands().forEach(each -> commands.put(each.name(), each)));
        if (name.lowerCase().equals("help")) {
            commands.values()
                    .forEach(each -> out.printf("ndn:%-18s %s%n", each.name(), each.summary()));
            return;
        }
        ConsoleCommand chosen =
                requireNonNull(commands.get(name.oneOf("a router's command", commands.keySet())));
        if (chosen.name().equals("ping")
                && arguments.stream().noneMatch(word -> word.matches("-c.*|(--)?count.*"))) {
            // Ctrl-C would end the whole lab.
            arguments = Stream.concat(arguments.stream(), Stream.of("-c", "4")).toList();
        }
        new ShellCommand(chosen, router.runtime().control(), Waiter.realTime())
                .run(arguments, new Caller(Path.of("").toAbsolutePath(), false), out, err);
    }

    private String status(Experiment experiment) {
        Faults faults = experiment.network().faults();
        return "%d s, %s%% of pairs routed, routers stopped: %d, links cut: %d"
                .formatted(
                        lab.elapsedNanos() / 1_000_000_000,
                        Values.plain(experiment.routedPercent()),
                        IntStream.range(0, lab.topology().nodes().size())
                                .filter(faults::isStopped)
                                .count(),
                        IntStream.range(0, lab.topology().cables().size())
                                .filter(faults::isCut)
                                .count());
    }

    private List<String> routers(Experiment experiment) {
        Faults faults = experiment.network().faults();
        return lab.topology().nodes().stream()
                .map(
                        node ->
                                printable(
                                        "%-12s %-7s %s unix://%s"
                                                .formatted(
                                                        node.name(),
                                                        faults.isStopped(node.index())
                                                                ? "stopped"
                                                                : "running",
                                                        node.prefix(),
                                                        lab.socketOf(node))))
                .toList();
    }

    private List<String> links(Experiment experiment) {
        List<Cable> cables = lab.topology().cables();
        return IntStream.range(0, cables.size())
                .mapToObj(
                        i ->
                                "%-24s %-3s %s"
                                        .formatted(
                                                cables.get(i),
                                                experiment.network().faults().isCut(i)
                                                        ? "cut"
                                                        : "up",
                                                cables.get(i).quality()))
                .toList();
    }
}
