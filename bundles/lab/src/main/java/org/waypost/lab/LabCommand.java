package org.waypost.lab;

import static org.waypost.config.InfoText.printable;
import static org.waypost.config.InfoText.quote;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.waypost.api.config.Suggestions;
import org.waypost.lab.input.IniFile;
import org.waypost.lab.input.LabException;
import org.waypost.lab.input.Text;
import org.waypost.lab.net.LabLog;
import org.waypost.lab.plugin.Catalog;
import org.waypost.lab.plugin.Surroundings;
import org.waypost.lab.report.ResultFiles;
import org.waypost.lab.report.TextReport;
import org.waypost.lab.run.Result;
import org.waypost.lab.scenario.Plan;
import org.waypost.lab.scenario.Scenario;
import org.waypost.lab.topology.Generators;
import picocli.CommandLine;

/** {@code waypost lab}. */
public final class LabCommand {
    private static final int UNREACHED = 1;
    private static final int BAD_INPUT = 2;
    private static final String SUFFIX = ".lab";

    private final Terminal terminal;
    private final Path shipped;
    private final LabOptions options = new LabOptions();
    private Optional<String> scenarioName = Optional.empty();

    /** {@code shipped} is the directory of the scenarios that can be given by name. */
    LabCommand(Terminal terminal, Path shipped) {
        this.terminal = terminal;
        this.shipped = shipped;
    }

    @SuppressWarnings("SystemConsoleNull") // The command runs on Java 21 at most.
    public static void main(String[] arguments) {
        System.setProperty("slf4j.provider", LabLog.Binding.class.getName());
        System.setProperty("slf4j.internal.verbosity", "WARN");
        Locale.setDefault(Locale.ROOT);
        Terminal terminal =
                new Terminal(System.in, System.out, System.err, System.console() != null);
        System.exit(
                new LabCommand(
                                terminal,
                                Path.of(System.getProperty("waypost.home", "."), "conf", "lab"))
                        .run(arguments));
    }

    /** Returns the exit status. */
    int run(String... arguments) {
        CommandLine parser =
                new CommandLine(options)
                        .setCaseInsensitiveEnumValuesAllowed(true)
                        .setExpandAtFiles(false);
        try {
            parser.parseArgs(arguments);
            if (options.help || options.inputs.isEmpty()) {
                parser.usage(options.help ? terminal.out() : terminal.err());
                return options.help ? 0 : BAD_INPUT;
            }
            return execute();
        } catch (CommandLine.ParameterException e) {
            return refuse(e.getMessage() + ". See waypost lab --help.");
        } catch (LabException | InvalidPathException e) {
            return refuse(e.getMessage());
        } catch (CompletionException e) {
            if (e.getCause() instanceof LabException cause) {
                return refuse(cause.getMessage());
            }
            if (e.getCause() instanceof OutOfMemoryError) {
                return outOfMemory();
            }
            throw e;
        } catch (IOException e) {
            return refuse("a file cannot be written: " + e.getMessage());
        } catch (OutOfMemoryError e) {
            return outOfMemory();
        }
    }

    private int outOfMemory() {
        LabLog.current().reset();
        return refuse(
                "the network does not fit into "
                        + (Runtime.getRuntime().maxMemory() >> 20)
                        + " MB. Lower --cache-size or --next-hops, or allow more with WAYPOST_JAVA_OPTS=-Xmx16g.");
    }

    private int refuse(@Nullable String cause) {
        terminal.err().println(printable("waypost lab: " + cause));
        return BAD_INPUT;
    }

    private int execute() throws IOException {
        if (!options.live) {
            Surroundings.fixNameHashes();
        }
        List<Plan> plans = scenario().plans();
        if (options.dryRun) {
            plans.forEach(plan -> terminal.out().print(printable(plan.toString())));
            return 0;
        }
        if (options.live && plans.size() > 1) {
            throw new LabException(
                    "--live runs one network, and this would be "
                            + plans.size()
                            + ". Give one topology, and choose a run with --only.");
        }
        if (!options.live && (options.sockets.isPresent() || options.dashboard.isPresent())) {
            throw new LabException("--sockets and --dashboard need --live.");
        }
        try (Catalog catalog = new Catalog(options.plugins)) {
            return execute(plans, catalog);
        }
    }

    private int execute(List<Plan> plans, Catalog catalog) throws IOException {
        String title = scenarioName.orElse(plans.get(0).topologyName());
        boolean wantsFiles = !options.live && (scenarioName.isPresent() || plans.size() > 1);
        Optional<ResultFiles> files =
                options.out
                        .or(
                                () ->
                                        Optional.of(
                                                        Path.of(
                                                                title.replaceAll(
                                                                                "[^\\p{L}\\p{N}._]+",
                                                                                "-")
                                                                        + "-results"))
                                                .filter(path -> wantsFiles))
                        .map(ResultFiles::new);
        List<Result> results = new ArrayList<>();
        Runner.ResultHandler keep =
                result -> {
                    results.add(result);
                    if (files.isPresent()) {
                        files.get().write(title, results);
                    }
                    if (results.size() == plans.size()) {
                        terminal.out().print(TextReport.of(results));
                        files.ifPresent(
                                written ->
                                        terminal.out()
                                                .println(
                                                        printable(
                                                                "\nReport: " + written.report())));
                    }
                };
        try (Runner runner =
                new Runner(terminal, catalog, options.log, files.map(ResultFiles::log))) {
            if (options.live) {
                runner.runLive(plans.get(0), options.sockets, options.dashboard, keep);
                return 0;
            }
            for (Plan plan : plans) {
                runner.rehearse(plan);
            }
            for (Plan plan : plans) {
                keep.accept(
                        runner.simulate(
                                plan,
                                (plans.size() == 1
                                                ? ""
                                                : "["
                                                        + (results.size() + 1)
                                                        + "/"
                                                        + plans.size()
                                                        + "] ")
                                        + plan.name()));
            }
        }
        return results.stream().allMatch(result -> result.unreached().isEmpty()) ? 0 : UNREACHED;
    }

    private Scenario scenario() {
        Scenario scenario = Scenario.empty();
        List<Text> topologies = new ArrayList<>();
        for (String input : options.inputs) {
            Text word = new Text(input, input);
            Optional<IniFile> file =
                    Generators.describes(word)
                            ? Optional.empty()
                            : Optional.of(IniFile.read(locate(input)));
            if (file.isEmpty() || !Scenario.isScenario(file.get())) {
                topologies.add(word);
            } else if (scenarioName.isPresent()) {
                throw word.problem("only one scenario can be given.");
            } else {
                scenario = new Scenario(file.get());
                scenarioName =
                        Optional.of(
                                String.valueOf(file.get().path().getFileName())
                                        .replaceFirst("(?<=.)\\.[^.]*$", ""));
            }
        }
        if (!topologies.isEmpty()) {
            scenario.useTopologies(topologies);
        }
        options.settings.forEach(scenario::set);
        texts(options.assignments, "--set").forEach(scenario::set);
        if (!options.only.isEmpty()) {
            scenario.keepOnly(texts(options.only, "--only"));
        }
        texts(options.comparisons, "--compare").forEach(scenario::compare);
        return scenario;
    }

    private static List<Text> texts(List<String> values, String option) {
        return values.stream().map(value -> new Text(value.strip(), option)).toList();
    }

    private Path locate(String input) {
        if (Files.exists(Path.of(input))) {
            return Path.of(input);
        }
        String[] files = Objects.requireNonNullElse(shipped.toFile().list(), new String[0]);
        List<String> names =
                Stream.of(files)
                        .filter(name -> name.endsWith(SUFFIX))
                        .map(name -> name.substring(0, name.length() - SUFFIX.length()))
                        .sorted()
                        .toList();
        if (!names.contains(input)) {
            throw new LabException(
                    "there is no file %s.%s%n  Generated topologies: line:N, ring:N, grid:WxH, internet:N. Shipped scenarios: %s."
                            .formatted(
                                    quote(input),
                                    Suggestions.didYouMean(input, names),
                                    String.join(", ", names)));
        }
        return shipped.resolve(input + SUFFIX);
    }
}
