package org.waypost.management.status;

import java.util.List;
import java.util.Map;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.waypost.api.management.Dataset;
import org.waypost.api.management.ManagementModule;
import org.waypost.api.table.ForwarderMonitor;
import org.waypost.api.table.ForwarderStatus;
import org.waypost.packet.management.GeneralStatus;

/** Serves {@code status/general}. */
@Component(service = ManagementModule.class)
public final class StatusModule implements ManagementModule {
    private final ForwarderMonitor monitor;

    @Activate
    public StatusModule(@Reference ForwarderMonitor monitor) {
        this.monitor = monitor;
    }

    @Override
    public String name() {
        return "status";
    }

    @Override
    public Map<String, Dataset> datasets() {
        return Map.of(
                "general",
                arguments ->
                        monitor.status().thenApply(status -> List.of(describe(status).encode())));
    }

    private static GeneralStatus describe(ForwarderStatus status) {
        // The tables share no name tree, so its size is given as the sum of theirs.
        long names =
                status.fibEntries()
                        + status.pitEntries()
                        + status.measurementsEntries()
                        + status.strategyChoices();
        return new GeneralStatus(
                status.version(),
                status.started().toEpochMilli(),
                status.now().toEpochMilli(),
                names,
                status.fibEntries(),
                status.pitEntries(),
                status.measurementsEntries(),
                status.csEntries(),
                status.traffic().packets(),
                status.satisfiedInterests(),
                status.unsatisfiedInterests());
    }
}
