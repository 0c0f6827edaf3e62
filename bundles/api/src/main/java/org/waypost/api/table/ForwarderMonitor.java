package org.waypost.api.table;

import java.util.concurrent.CompletableFuture;
import org.osgi.annotation.versioning.ProviderType;

/** Reads the forwarder's counters. A service. Any thread may call it. */
@ProviderType
public interface ForwarderMonitor {
    /** Completes on the control loop. */
    CompletableFuture<ForwarderStatus> status();

    /** About how much of the heap the pending Interests take. Completes on the control loop. */
    default CompletableFuture<Long> pitBytes() {
        return CompletableFuture.failedFuture(new UnsupportedOperationException("pitBytes"));
    }
}
