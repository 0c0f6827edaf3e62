package org.waypost.routing.nlsr;

import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.RouterRuntime;
import org.waypost.api.config.ConfigBlock;
import org.waypost.api.config.ConfigChange;
import org.waypost.api.config.ConfigSection;
import org.waypost.api.config.Suggestions;
import org.waypost.api.console.CommandSet;
import org.waypost.api.console.ConsoleCommand;
import org.waypost.api.face.FaceTable;
import org.waypost.api.plugin.PluginHost;
import org.waypost.api.plugin.PluginStatus;
import org.waypost.api.rib.Origins;
import org.waypost.api.rib.Rib;
import org.waypost.api.routing.Memento;
import org.waypost.api.routing.RoutingContext;
import org.waypost.api.routing.RoutingProtocol;
import org.waypost.api.routing.StopReason;
import org.waypost.api.routing.calculator.RouteCalculator;
import org.waypost.api.sync.SyncProtocol;
import org.waypost.api.table.ContentStore;
import org.waypost.api.table.StrategyChoices;
import org.waypost.packet.Name;
import org.waypost.routing.nlsr.config.NlsrSettings;
import org.waypost.routing.nlsr.config.SettingsReader;
import org.waypost.routing.nlsr.state.DiskStorage;
import org.waypost.security.RouterKeys;

/**
 * The NLSR routing protocol, and the owner of nlsr.conf. It runs while it is both started and
 * configured. For the control loop, except where a method says otherwise.
 */
@Component(
        immediate = true,
        service = {RoutingProtocol.class, ConfigSection.class, CommandSet.class, PluginHost.class})
public final class Nlsr implements RoutingProtocol, ConfigSection, CommandSet, PluginHost {
    private static final Logger LOG = LoggerFactory.getLogger(Nlsr.class);

    private final Services services;
    private final Plugins plugins = new Plugins();
    private @Nullable NlsrSettings settings;
    private @Nullable AdvertisedPrefixes prefixes;
    private @Nullable RoutingContext context;
    private @Nullable Instance instance;
    private Optional<Memento> inherited = Optional.empty();

    @Activate
    public Nlsr(
            @Reference RouterRuntime runtime,
            @Reference FaceTable faces,
            @Reference Rib rib,
            @Reference StrategyChoices strategies,
            @Reference ContentStore cache,
            @Reference RouterKeys keys) {
        this(
                new Services(
                        runtime,
                        faces,
                        rib,
                        strategies,
                        cache,
                        keys,
                        new DiskStorage(Path.of(System.getProperty("waypost.state", "."))),
                        new SecureRandom()));
    }

    public Nlsr(Services services) {
        this.services = services;
    }

    /** Any thread may call this, and the three that follow. */
    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    public void addSyncProtocol(SyncProtocol protocol) {
        plugins.addSyncProtocol(protocol);
        pluginsChanged();
    }

    public void removeSyncProtocol(SyncProtocol protocol) {
        plugins.removeSyncProtocol(protocol);
        pluginsChanged();
    }

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    public void addCalculator(RouteCalculator calculator) {
        plugins.addCalculator(calculator);
        pluginsChanged();
    }

    public void removeCalculator(RouteCalculator calculator) {
        plugins.removeCalculator(calculator);
        pluginsChanged();
    }

    @Override
    public String name() {
        return "nlsr";
    }

    @Override
    public int origin() {
        return Origins.NLSR;
    }

    @Override
    public boolean isConfigured() {
        return settings != null;
    }

    @Override
    public void start(RoutingContext given) {
        context = given;
        inherited = given.memento();
        launch();
    }

    @Override
    public void stop(StopReason reason) {
        if (context != null) {
            inherited
                    .or(() -> Optional.ofNullable(prefixes).map(AdvertisedPrefixes::unsaved))
                    .ifPresent(context::deposit);
        }
        context = null;
        closeInstance();
    }

    @Override
    public String path() {
        return "";
    }

    @Override
    public String file() {
        return ROUTING_FILE;
    }

    @Override
    public ConfigChange read(ConfigBlock file) {
        NlsrSettings next = SettingsReader.read(file, services.storage());
        String wanted = next.general().syncProtocol();
        List<String> installed = plugins.syncProtocolNames();
        // With none at all, one is probably being upgraded.
        if (!installed.isEmpty() && !installed.contains(wanted)) {
            file.problem(
                    file.block("general").location("sync-protocol"),
                    "sync-protocol \"%s\" is not installed.%s\n  Installed: %s."
                            .formatted(
                                    wanted,
                                    Suggestions.didYouMean(wanted, installed),
                                    String.join(", ", installed)));
        }
        return () -> commit(next);
    }

    @Override
    public List<PluginStatus> plugins() {
        return plugins.statuses(Optional.ofNullable(settings));
    }

    @Override
    public List<ConsoleCommand> commands() {
        ConsoleCommand remote =
                RemoteCommand.over(
                        router ->
                                NlsrCommands.require(Optional.ofNullable(instance)).remote(router));
        return Stream.concat(
                        new NlsrCommands(this::status, () -> Optional.ofNullable(prefixes))
                                .list().stream(),
                        Stream.of(remote))
                .toList();
    }

    /** Empty until it is configured. */
    public Optional<Name> routerName() {
        return Optional.ofNullable(settings).map(configured -> configured.names().router());
    }

    /** Empty while it does not run. */
    public Optional<NlsrStatus> status() {
        return Optional.ofNullable(instance).map(Instance::status);
    }

    private void commit(NlsrSettings next) {
        Path directory = next.general().stateDirectory();
        if (prefixes == null
                || settings == null
                || !settings.general().stateDirectory().equals(directory)) {
            prefixes =
                    new AdvertisedPrefixes(
                            services.runtime(),
                            services.storage(),
                            directory,
                            () -> ifRunning(Instance::prefixesChanged));
        }
        settings = next;
        prefixes.configure(next.advertised());
        if (instance != null && next.canFollow(instance.settings())) {
            instance.configure(next);
        } else {
            launch();
        }
    }

    private void launch() {
        closeInstance();
        if (context != null && settings != null && prefixes != null) {
            inherited.ifPresent(prefixes::inherit);
            inherited = Optional.empty();
            LOG.info(
                    "NLSR starts as {}, with {} routing",
                    settings.names().router(),
                    settings.mode().calculator());
            instance = new Instance(services, plugins, context, settings, prefixes, this::launch);
            instance.configure(settings);
        }
    }

    private void closeInstance() {
        ifRunning(Instance::close);
        instance = null;
    }

    private void pluginsChanged() {
        services.runtime().control().execute(() -> ifRunning(Instance::pluginsChanged));
    }

    private void ifRunning(Consumer<Instance> action) {
        if (instance != null) {
            action.accept(instance);
        }
    }
}
