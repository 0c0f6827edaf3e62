package org.waypost.api.table;

import java.util.concurrent.CompletableFuture;
import org.osgi.annotation.versioning.ProviderType;

/** Reads the forwarder's counters. A service. Any thread may call it. */
@ProviderType
public interface ForwarderMonitor {
    /** Completes on the control loop. */
    CompletableFuture<ForwarderStatus> status();
}
