package org.waypost.forwarder.pipeline;

import org.jspecify.annotations.Nullable;
import org.waypost.api.plugin.PluginErrors;
import org.waypost.api.strategy.Strategy;
import org.waypost.packet.Name;

/**
 * A strategy instance for a prefix, as the control loop hands it to a forwarding thread.
 *
 * @param strategy null for the fallback
 * @param errors where its failures are counted
 * @param onSetAside called on the forwarding thread if the strategy keeps failing
 */
public record StrategyBinding(
        Name prefix,
        Name name,
        @Nullable Strategy strategy,
        PluginErrors errors,
        Runnable onSetAside) {

    /** Leaves a prefix to the core. */
    static StrategyBinding fallback(Name prefix) {
        return new StrategyBinding(prefix, Name.ROOT, null, new PluginErrors(), () -> {});
    }
}
