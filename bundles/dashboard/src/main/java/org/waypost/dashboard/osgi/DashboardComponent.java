package org.waypost.dashboard.osgi;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.waypost.api.RouterRuntime;
import org.waypost.api.config.ConfigBlock;
import org.waypost.api.config.ConfigChange;
import org.waypost.api.config.ConfigSection;
import org.waypost.api.console.CommandSet;
import org.waypost.api.console.ConsoleCommand;
import org.waypost.api.face.FaceTable;
import org.waypost.api.plugin.PluginHost;
import org.waypost.api.rib.Rib;
import org.waypost.api.routing.NetworkMapper;
import org.waypost.api.routing.RoutingManager;
import org.waypost.api.table.ContentStore;
import org.waypost.api.table.Fib;
import org.waypost.api.table.ForwarderMonitor;
import org.waypost.api.table.StrategyChoices;
import org.waypost.dashboard.RouterView;

/** Shows the services of this container's router. */
@Component(
        immediate = true,
        service = {ConfigSection.class, CommandSet.class})
public final class DashboardComponent implements ConfigSection, CommandSet {
    private final List<PluginHost> hosts = new CopyOnWriteArrayList<>();
    private final List<NetworkMapper> mappers = new CopyOnWriteArrayList<>();
    private final DashboardSection section;

    @Activate
    public DashboardComponent(
            @Reference RouterRuntime runtime,
            @Reference ForwarderMonitor monitor,
            @Reference FaceTable faces,
            @Reference Fib fib,
            @Reference Rib rib,
            @Reference StrategyChoices strategies,
            @Reference ContentStore cache,
            @Reference RoutingManager routing) {
        List<RouterView> routers =
                List.of(
                        new RouterView(
                                "local",
                                runtime.control(),
                                monitor,
                                faces,
                                fib,
                                rib,
                                strategies,
                                cache,
                                routing,
                                () -> hosts,
                                () -> mappers));
        section =
                new DashboardSection(
                        Path.of(System.getProperty("waypost.state", ".")), () -> routers);
    }

    @Deactivate
    void close() {
        section.close();
    }

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    void addHost(PluginHost host) {
        hosts.add(host);
    }

    void removeHost(PluginHost host) {
        hosts.remove(host);
    }

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    void addMapper(NetworkMapper mapper) {
        mappers.add(mapper);
    }

    void removeMapper(NetworkMapper mapper) {
        mappers.remove(mapper);
    }

    @Override
    public String path() {
        return section.path();
    }

    @Override
    public ConfigChange read(ConfigBlock block) {
        return section.read(block);
    }

    @Override
    public List<ConsoleCommand> commands() {
        return List.of(section.command());
    }
}
