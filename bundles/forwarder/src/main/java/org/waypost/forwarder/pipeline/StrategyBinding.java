package org.waypost.forwarder.pipeline;

import java.util.List;
import org.waypost.api.plugin.PluginErrors;
import org.waypost.api.strategy.Strategy;
import org.waypost.forwarder.plugin.FailureCounter;
import org.waypost.packet.Name;

/**
 * A strategy for a prefix, as the control loop hands it to the forwarding threads.
 *
 * @param instances one for each shard; none for the fallback
 * @param onSetAside called on the forwarding thread if the strategy keeps failing
 */
public record StrategyBinding(
        Name prefix, List<Strategy> instances, FailureCounter failures, Runnable onSetAside) {

    /** Leaves a prefix to the core. */
    static StrategyBinding fallback(Name prefix) {
        return new StrategyBinding(
                prefix, List.of(), new FailureCounter("", new PluginErrors()), () -> {});
    }
}
