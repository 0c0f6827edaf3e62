package org.waypost.api.management;

import java.util.function.Consumer;
import org.waypost.api.Cancellable;

/**
 * A source of notifications. The dispatcher numbers them, and goes on counting after an upgrade.
 */
@FunctionalInterface
public interface EventStream {
    /** Gives each encoded notification to {@code sink}, on the control loop, until cancelled. */
    Cancellable subscribe(Consumer<byte[]> sink);
}
