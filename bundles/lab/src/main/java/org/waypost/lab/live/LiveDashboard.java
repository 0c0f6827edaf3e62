package org.waypost.lab.live;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import org.waypost.api.face.FaceTable;
import org.waypost.api.plugin.PluginHost;
import org.waypost.api.rib.Rib;
import org.waypost.api.routing.NetworkMapper;
import org.waypost.api.routing.RoutingManager;
import org.waypost.api.table.ContentStore;
import org.waypost.api.table.Fib;
import org.waypost.api.table.ForwarderMonitor;
import org.waypost.api.table.StrategyChoices;
import org.waypost.dashboard.Dashboard;
import org.waypost.dashboard.RouterView;
import org.waypost.lab.input.LabException;
import org.waypost.lab.net.Network;
import org.waypost.lab.net.Router;

/** The dashboard, with a view of each router that runs. */
public final class LiveDashboard implements AutoCloseable {
    private final Dashboard dashboard;

    /** Listens on loopback; port 0 picks a free one. */
    public LiveDashboard(LiveLab lab, int port) {
        try {
            dashboard =
                    Dashboard.open(
                            new InetSocketAddress(InetAddress.getLoopbackAddress(), port),
                            () -> lab.ask(experiment -> viewsOf(experiment.network())),
                            Dashboard.newToken());
        } catch (IOException | IllegalArgumentException e) {
            throw new LabException(
                    "the dashboard cannot use port " + port + ": " + e.getMessage(), e);
        }
    }

    private static List<RouterView> viewsOf(Network network) {
        return network.topology().nodes().stream()
                .flatMap(node -> network.router(node.index()).stream())
                .map(LiveDashboard::viewOf)
                .toList();
    }

    private static RouterView viewOf(Router router) {
        List<PluginHost> hosts = router.services(PluginHost.class);
        List<NetworkMapper> mappers = router.services(NetworkMapper.class);
        return new RouterView(
                router.node().name(),
                router.runtime().control(),
                router.service(ForwarderMonitor.class),
                router.service(FaceTable.class),
                router.service(Fib.class),
                router.service(Rib.class),
                router.service(StrategyChoices.class),
                router.service(ContentStore.class),
                router.service(RoutingManager.class),
                () -> hosts,
                () -> mappers);
    }

    /** With the token that allows changes. */
    public String url() {
        return dashboard.operatorUrl();
    }

    @Override
    public void close() {
        dashboard.close();
    }
}
