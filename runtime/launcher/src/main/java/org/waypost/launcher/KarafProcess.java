package org.waypost.launcher;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.IntConsumer;
import org.apache.karaf.main.Main;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.FrameworkEvent;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.launch.Framework;
import org.waypost.boot.wire.Launch;

/** Runs Karaf in this process, from the start to the exit status. */
final class KarafProcess {
    private static final Duration START_PATIENCE = Duration.ofMinutes(2);
    private static final Duration STOP_PATIENCE = Duration.ofSeconds(20);

    private final Installation installation;
    private final StateDirectory state;
    private final KarafFiles files;
    private final PrintStream err = System.err;
    private final CompletableFuture<Integer> outcome = new CompletableFuture<>();
    private final CompletableFuture<Boolean> ending = new CompletableFuture<>();

    KarafProcess(Installation installation, StateDirectory state) throws IOException {
        this.installation = installation;
        this.state = state;
        files = new KarafFiles(installation, state);
    }

    int runRouter() throws Refusal, IOException, InterruptedException {
        CompletableFuture<Framework> running = new CompletableFuture<>();
        Signals.on("HUP", () -> running.thenAccept(this::reload));
        Framework framework = launch();
        try {
            Optional<Integer> status = awaitOutcome();
            if (status.isPresent()) {
                files.markComplete();
            }
            if (status.equals(Optional.of(0))) {
                running.complete(framework);
                ServiceManager.notifyReady();
                if (Tty.isInForeground()) {
                    daemon("waypost-console", this::showConsole);
                }
                ending.join();
            }
            return status.orElse(0);
        } finally {
            stop(framework);
        }
    }

    int runCheck() throws Refusal, IOException, InterruptedException {
        Framework framework = launch();
        try {
            int status = awaitOutcome().orElse(1);
            if (Boolean.getBoolean(IdleComponents.REFUSE)) {
                List<String> idle = IdleComponents.find(framework.getBundleContext());
                idle.forEach(err::println);
                return idle.isEmpty() ? status : 1;
            }
            return status;
        } finally {
            stop(framework);
        }
    }

    private Framework launch() throws IOException, Refusal {
        Signals.on("TERM", () -> ending.complete(true));
        Signals.on("INT", () -> ending.complete(true));
        files.prepare();
        setProperties();
        Main karaf = new Main(new String[0]);
        try {
            karaf.launch();
        } catch (Exception e) {
            throw new Refusal(
                    "Karaf did not start: "
                            + e
                            + "\n  Removing "
                            + state.root().resolve(KarafFiles.DIRECTORY)
                            + " makes it start afresh.");
        }
        Framework framework = karaf.getFramework();
        IntConsumer listener = outcome::complete;
        framework
                .getBundleContext()
                .registerService(
                        IntConsumer.class,
                        listener,
                        FrameworkUtil.asDictionary(Map.of(Launch.ROLE, Launch.OUTCOME)));
        daemon("waypost-watch", () -> watch(framework));
        return framework;
    }

    private void setProperties() {
        Map.of(
                        Launch.STATE,
                        state.root(),
                        "karaf.home",
                        installation.home(),
                        "karaf.base",
                        state.root(),
                        "karaf.etc",
                        files.etc(),
                        "karaf.data",
                        files.data(),
                        "karaf.log",
                        state.log(),
                        "karaf.instances",
                        files.data().resolve("instances"),
                        "karaf.history",
                        state.root().resolve("history"),
                        "java.util.logging.config.file",
                        files.etc().resolve("java.util.logging.properties"))
                .forEach((name, path) -> System.setProperty(name, path.toString()));
        // Unpacked native libraries go here: /tmp is often mounted noexec.
        System.setProperty("java.io.tmpdir", files.data().resolve("tmp").toString());
        System.setProperty("waypost.home.uri", repositoryUri(installation.home()));
        System.setProperty("waypost.state.uri", repositoryUri(state.root()));
        // It only names channels, and Netty warns on a host that has no hardware address.
        System.setProperty("io.netty.machineId", "02:00:00:00:00:00");
        // These would load hundreds of classes that nothing uses.
        System.getProperties().putIfAbsent("log4j2.disable.jmx", "true");
        System.getProperties().putIfAbsent("io.netty.jfr.enabled", "false");
        System.setProperty("karaf.handle.sigterm", "false");
        System.setProperty("karaf.startLocalConsole", "false");
    }

    /** Pax URL splits its lists at these two characters. */
    private static String repositoryUri(Path directory) {
        return directory.toFile().toURI().toASCIIString().replace(",", "%2C").replace("@", "%40");
    }

    /** Empty if the process was told to end first. */
    private Optional<Integer> awaitOutcome() throws Refusal, InterruptedException {
        try {
            CompletableFuture.anyOf(outcome, ending)
                    .get(START_PATIENCE.toSeconds(), TimeUnit.SECONDS);
        } catch (TimeoutException | ExecutionException e) {
            throw new Refusal(
                    "the router's core did not start. See " + state.log().resolve("waypost.log"));
        }
        if (!outcome.isDone() && !ending.join()) {
            throw new Refusal(
                    "Karaf stopped during the start. See " + state.log().resolve("waypost.log"));
        }
        return outcome.isDone() ? Optional.of(outcome.join()) : Optional.empty();
    }

    /** Leaving the console of a router in the foreground stops it, as in Karaf. */
    private void showConsole() {
        try {
            new ControlClient(state.root()).attach();
            ending.complete(true);
        } catch (Refusal | IOException e) {
            if (!ending.isDone()) {
                err.println("warning: the console has closed; waypost ctl opens another.");
            }
        }
    }

    private void watch(Framework framework) {
        try {
            framework.waitForStop(0);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        ending.complete(false);
    }

    private void reload(Framework framework) {
        BundleContext context = framework.getBundleContext();
        try {
            // Not getServiceReferences, which would compare the bundle's classes with our copies.
            ServiceReference<?>[] found =
                    context.getAllServiceReferences(
                            Runnable.class.getName(), Launch.filter(Launch.RELOAD));
            if (found == null) {
                err.println("waypost: nothing was reloaded, as org.waypost.boot is not running.");
                return;
            }
            ((Runnable) context.getService(found[0])).run();
            context.ungetService(found[0]);
        } catch (InvalidSyntaxException e) {
            throw new IllegalArgumentException(e);
        }
    }

    private void stop(Framework framework) throws InterruptedException, Refusal {
        ending.complete(true);
        try {
            framework.stop();
        } catch (BundleException e) {
            throw new Refusal("Karaf did not stop: " + e.getMessage());
        }
        if (framework.waitForStop(STOP_PATIENCE.toMillis()).getType()
                == FrameworkEvent.WAIT_TIMEDOUT) {
            throw new Refusal("a plugin did not stop within " + STOP_PATIENCE.toSeconds() + " s.");
        }
    }

    static void daemon(String name, Runnable task) {
        Thread thread = new Thread(task, name);
        thread.setDaemon(true);
        thread.start();
    }
}
