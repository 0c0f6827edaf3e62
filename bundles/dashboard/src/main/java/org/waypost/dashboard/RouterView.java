package org.waypost.dashboard;

import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import org.waypost.api.face.FaceTable;
import org.waypost.api.plugin.PluginHost;
import org.waypost.api.rib.Rib;
import org.waypost.api.routing.NetworkMapper;
import org.waypost.api.routing.RoutingManager;
import org.waypost.api.table.ContentStore;
import org.waypost.api.table.Fib;
import org.waypost.api.table.ForwarderMonitor;
import org.waypost.api.table.StrategyChoices;

/**
 * The services of one router that the dashboard shows.
 *
 * @param control takes tasks from any thread, and runs them on the router's control loop
 */
public record RouterView(
        String name,
        Executor control,
        ForwarderMonitor monitor,
        FaceTable faces,
        Fib fib,
        Rib rib,
        StrategyChoices strategies,
        ContentStore cache,
        RoutingManager routing,
        Supplier<List<PluginHost>> pluginHosts,
        Supplier<List<NetworkMapper>> mappers) {}
