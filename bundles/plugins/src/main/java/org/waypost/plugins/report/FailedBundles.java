package org.waypost.plugins.report;

import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.waypost.api.plugin.PluginHost;
import org.waypost.api.plugin.PluginStatus;
import org.waypost.plugins.Supervisor;

/** Shows the dashboard and its health check the plugins that never came to publish a service. */
@Component(service = PluginHost.class)
public final class FailedBundles implements PluginHost {
    private final Supervisor supervisor;

    @Activate
    public FailedBundles(@Reference Supervisor supervisor) {
        this.supervisor = supervisor;
    }

    @Override
    public List<PluginStatus> plugins() {
        return supervisor.failures().stream()
                .map(
                        bundle ->
                                new PluginStatus(
                                        Optional.empty(),
                                        bundle.kind(),
                                        bundle.name(),
                                        PluginStatus.State.FAILED,
                                        List.of(),
                                        1,
                                        bundle.error()))
                .toList();
    }
}
