package org.waypost.boot;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.osgi.framework.BundleContext;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.RouterRuntime;
import org.waypost.api.config.ConfigException;
import org.waypost.api.config.ConfigSection;
import org.waypost.api.face.FaceTable;
import org.waypost.boot.wire.Launch;
import org.waypost.config.ConfigFile;
import org.waypost.config.ConfigReport;
import org.waypost.config.Configuration;

/** Gathers the owners of sections, applies the files once all plugins are up, and reloads them. */
@Component(
        immediate = true,
        service = {Boot.class, Runnable.class},
        property = Launch.ROLE + "=" + Launch.RELOAD)
public final class Boot implements Runnable {
    private static final Logger LOG = LoggerFactory.getLogger(Boot.class);
    private static final Duration MANAGEMENT_PATIENCE = Duration.ofSeconds(15);
    private static final Duration REMOVAL_PATIENCE = Duration.ofSeconds(5);
    private static final String UNCHANGED =
            "Nothing was changed: the router keeps its present settings.";

    private final RouterRuntime runtime;
    private final FaceTable faces;
    private final Container container;
    private final ConfigSources sources;
    private final Operator operator = new Operator();
    private final Configuration configuration = new Configuration();

    /** Reads files and waits, and keeps the start and reloads in order. */
    private final ExecutorService worker =
            Executors.newSingleThreadExecutor(task -> new Thread(task, "waypost-boot"));

    @Activate
    public Boot(
            @Reference RouterRuntime runtime,
            @Reference FaceTable faces,
            @Reference ConfigurationAdmin admin,
            BundleContext context) {
        this.runtime = runtime;
        this.faces = faces;
        container = new Container(context);
        sources = ConfigSources.of(container::path);
        addSection(new LogSection(new LogLevels(admin)::set));
    }

    /** Runs once the sections that are present have been bound. */
    @Activate
    void activate() {
        worker.execute(this::begin);
    }

    @Deactivate
    void deactivate() {
        worker.shutdownNow();
    }

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    void addSection(ConfigSection owner) {
        runtime.control()
                .execute(
                        () -> {
                            try {
                                configuration
                                        .add(owner)
                                        .forEach(warning -> LOG.warn("{}", warning));
                            } catch (ConfigException e) {
                                LOG.error(
                                        "{}\n  The plugin that owns this section is not configured. Mend the file and reload.",
                                        e.getMessage());
                            }
                        });
    }

    /** Waits, so that a plugin which is updated again at once is not configured after its end. */
    void removeSection(ConfigSection owner) {
        var removal = new FutureTask<Boolean>(() -> configuration.remove(owner), true);
        runtime.control().execute(removal);
        try {
            if (!runtime.control().inLoop()) {
                removal.get(REMOVAL_PATIENCE.toSeconds(), TimeUnit.SECONDS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (ExecutionException | TimeoutException e) {
            LOG.debug("A plugin leaves while the control loop is stuck or has stopped", e);
        }
    }

    /** Reloads for SIGHUP, without waiting. */
    @Override
    public void run() {
        worker.execute(
                () -> {
                    try {
                        operator.warn(load().warnings());
                        operator.say("waypost reloaded " + sources);
                    } catch (ConfigException e) {
                        operator.fail(e.getMessage() + "\n" + UNCHANGED);
                    } catch (InterruptedException e) {
                        Thread.currentThread().interrupt();
                    }
                });
    }

    /** Reloads for the console, and gives the warnings. */
    List<String> reload() throws ConfigException, InterruptedException {
        try {
            List<String> warnings = await(worker.submit(this::load)).warnings();
            LOG.info("Reloaded {}", sources);
            return warnings;
        } catch (ConfigException e) {
            throw new ConfigException(e.getMessage() + "\n" + UNCHANGED);
        }
    }

    ConfigSources sources() {
        return sources;
    }

    private void begin() {
        boolean good = false;
        try {
            addSection(GeneralSection.ofThisProcess());
            container.awaitPlugins();
            good = container.path(Launch.CHECK + 0).isPresent() ? check() : start();
        } catch (InterruptedException e) {
            return;
        } catch (RuntimeException e) {
            LOG.error("The start failed", e);
        }
        container.reportOutcome(good ? 0 : 1);
    }

    private boolean start() throws InterruptedException {
        try {
            operator.warn(load().warnings());
        } catch (ConfigException e) {
            operator.fail(e.getMessage() + "\nThe router was not started.");
            return false;
        }
        if (!ManagementProbe.isAnswered(runtime, faces, MANAGEMENT_PATIENCE)) {
            operator.fail(
                    "waypost: management does not answer /localhost/nfd/status/general. Is the feature waypost-management-status installed?\nThe router was not started.");
            return false;
        }
        Optional.ofNullable(Long.getLong(Launch.CACHE_MEMORY))
                .ifPresent(
                        cache ->
                                LOG.info(
                                        "The heap may take {} MiB, and cached packets {} MiB",
                                        Runtime.getRuntime().maxMemory() >> 20,
                                        cache >> 20));
        sources.movedSocket()
                .ifPresent(
                        socket ->
                                operator.say(
                                        "/run/nfd is not writable. For clients: export NDN_CLIENT_TRANSPORT='unix://"
                                                + socket.toString().replace("'", "'\\''")
                                                + "'"));
        operator.say(
                "waypost ready: configured from "
                        + sources
                        + container
                                .path(Launch.STATE)
                                .map(state -> ", state in " + state)
                                .orElse(""));
        return true;
    }

    private boolean check() throws InterruptedException {
        boolean good = true;
        for (int i = 0; container.path(Launch.CHECK + i).isPresent(); i++) {
            try {
                ConfigFile file =
                        ConfigSources.readAny(container.path(Launch.CHECK + i).orElseThrow());
                ConfigReport report = onControlLoop(() -> configuration.check(List.of(file)));
                operator.warn(report.warnings());
                operator.print(report.settings());
            } catch (ConfigException e) {
                operator.fail(String.valueOf(e.getMessage()));
                good = false;
            }
        }
        return good;
    }

    private ConfigReport load() throws ConfigException, InterruptedException {
        List<ConfigFile> files = sources.read();
        return onControlLoop(() -> configuration.load(files));
    }

    private ConfigReport onControlLoop(Callable<ConfigReport> step)
            throws ConfigException, InterruptedException {
        var task = new FutureTask<ConfigReport>(step);
        runtime.control().execute(task);
        return await(task);
    }

    private static ConfigReport await(Future<ConfigReport> pending)
            throws ConfigException, InterruptedException {
        try {
            return pending.get();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof ConfigException refusal) {
                throw refusal;
            }
            throw new IllegalStateException(e.getCause());
        }
    }
}
