package org.waypost.launcher;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.waypost.api.config.ConfigException;
import org.waypost.api.config.Suggestions;
import org.waypost.boot.wire.Launch;
import org.waypost.config.ConfigFile;
import org.waypost.config.InfoText;

/** The entry point behind {@code bin/waypost}. */
public final class Waypost {
    private static final String USAGE =
            """
            Usage: waypost COMMAND [OPTION...]

              run [--config FILE] [--nlsr FILE] [--state DIR] [--memory SIZE]
                  Run the router in the foreground. SIGHUP reloads, SIGTERM stops.
                  It keeps within SIZE, such as 512m, or else 80% of the host's memory.
              ctl [--state DIR] [COMMAND...]
                  Run one console command on that router; with none, attach the console.
              check [--state DIR] FILE...
                  Check configuration files and print the settings that they give.
              keys ...
                  Make, sign, list, import and export keys and certificates.
              lab [OPTION...] TOPOLOGY [SCENARIO]
                  Run a whole network of routers in one process. See waypost lab --help.
              new strategy|cache-policy|transport|routing NAME
                  Make a Maven project with a working plugin, in the directory NAME.
              assemble [--config FILE] [--nlsr FILE] [--output FILE.tar.gz] FEATURE|JAR...
                  Pack a router with just these features and plugins.

            The state directory is $WAYPOST_STATE or else ~/.local/state/waypost.
            WAYPOST_JAVA_OPTS adds options for the JVM; JAVA_HOME picks it.
            """;
    private static final String STATE = "--state";
    static final String CONFIG = "--config";
    static final String NLSR = "--nlsr";
    static final Set<String> RUN_OPTIONS = Set.of(CONFIG, NLSR, STATE, MemoryOptions.OPTION);
    private static final Map<String, Set<String>> OPTIONS =
            Map.of(
                    "run",
                    RUN_OPTIONS,
                    "ctl",
                    Set.of(STATE),
                    "check",
                    Set.of(STATE),
                    "lab",
                    Set.of(),
                    "new",
                    Set.of(),
                    "assemble",
                    Set.of(CONFIG, NLSR, Assemble.OUTPUT),
                    "keys",
                    Set.of());

    private Waypost() {}

    public static void main(String[] args) throws InterruptedException {
        // Karaf's shell replaces the standard streams, and leaves them closed.
        PrintStream err = System.err;
        int status = 1;
        try {
            status = dispatch(List.of(args));
        } catch (Refusal e) {
            err.println("waypost: " + InfoText.printable(String.valueOf(e.getMessage())));
            status = e.status();
        } catch (ConfigException e) {
            err.println(e.getMessage() + "\nThe router was not started.");
        } catch (IOException e) {
            err.println("waypost: " + InfoText.printable(Refusal.describe(e)));
        } catch (RuntimeException e) {
            e.printStackTrace(err);
        }
        System.exit(status);
    }

    private static int dispatch(List<String> args)
            throws Refusal, IOException, ConfigException, InterruptedException {
        if (args.isEmpty()) {
            System.err.print(USAGE);
            return 2;
        }
        String command = args.get(0);
        List<String> rest = args.subList(1, args.size());
        if (command.equals("--version")) {
            System.out.println("waypost " + Waypost.class.getPackage().getImplementationVersion());
            return 0;
        }
        if (Set.of("help", "--help", "-h").contains(command)) {
            return help();
        }
        Set<String> options = OPTIONS.get(command);
        if (options == null) {
            throw Refusal.usage(
                    InfoText.quote(command)
                            + " is not a command."
                            + Suggestions.didYouMean(command, OPTIONS.keySet()));
        }
        Installation installation = new Installation(Path.of(System.getProperty(Launch.HOME)));
        if (command.equals("lab")) {
            return Lab.run(installation, rest);
        }
        if (command.equals("keys")) {
            return Keys.run(installation, rest);
        }
        Arguments arguments =
                Arguments.parse(
                        command.equals("assemble") ? Assemble.optionsFirst(rest) : rest, options);
        if (arguments.wantsHelp()) {
            return help();
        }
        Path state =
                arguments
                        .option(STATE)
                        .orElseGet(Waypost::defaultState)
                        .toAbsolutePath()
                        .normalize();
        return switch (command) {
            case "run" -> run(installation, state, arguments);
            case "check" -> check(installation, state, arguments.words());
            case "new" -> NewProject.run(installation, arguments.words());
            case "assemble" -> Assemble.run(installation, arguments);
            default -> new ControlClient(state).run(arguments.words());
        };
    }

    private static int help() {
        System.out.print(USAGE);
        return 0;
    }

    private static int run(Installation installation, Path state, Arguments arguments)
            throws Refusal, IOException, ConfigException, InterruptedException {
        if (!arguments.words().isEmpty()) {
            throw Refusal.usage(
                    "run does not take "
                            + InfoText.quote(arguments.words().get(0))
                            + ". Name a file with --config.");
        }
        for (Map.Entry<String, String> file :
                List.of(Map.entry(CONFIG, Launch.CONFIG), Map.entry(NLSR, Launch.NLSR))) {
            Optional<Path> path = arguments.option(file.getKey());
            if (path.isPresent()) {
                // Bad syntax need not wait for the container. A pipe can be read only once.
                if (Files.isRegularFile(path.get()) || !Files.exists(path.get())) {
                    ConfigFile.read(file.getKey(), path.get());
                }
                System.setProperty(file.getValue(), path.get().toString());
            }
        }
        try (StateDirectory directory = StateDirectory.open(state)) {
            return new KarafProcess(installation, directory).runRouter();
        }
    }

    private static int check(Installation installation, Path state, List<String> files)
            throws Refusal, IOException, InterruptedException {
        if (files.isEmpty()) {
            throw Refusal.usage("check needs a file.");
        }
        for (int i = 0; i < files.size(); i++) {
            System.setProperty(Launch.CHECK + i, files.get(i));
        }
        Path scratch = Files.createTempDirectory("waypost-check");
        try (StateDirectory directory = StateDirectory.open(scratch)) {
            // The router's own plugins own sections too.
            for (String part : List.of("deploy", "plugins", "kar", "system")) {
                FileTrees.copy(state.resolve(part), directory.root().resolve(part));
            }
            return new KarafProcess(installation, directory).runCheck();
        } finally {
            FileTrees.delete(scratch);
        }
    }

    private static Path defaultState() {
        return variable("WAYPOST_STATE")
                .or(() -> variable("XDG_STATE_HOME").map(base -> base.resolve("waypost")))
                .orElseGet(
                        () ->
                                variable("HOME")
                                        .orElse(Path.of(System.getProperty("user.home")))
                                        .resolve(".local/state/waypost"));
    }

    private static Optional<Path> variable(String name) {
        return Optional.ofNullable(System.getenv(name))
                .filter(value -> !value.isEmpty())
                .map(Path::of);
    }
}
