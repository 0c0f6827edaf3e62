package org.waypost.api.table;

import org.waypost.packet.Name;

/**
 * The strategy chosen for a prefix.
 *
 * @param strategy with its version and parameters; as it was asked for while it is not active
 * @param active false while the core's fallback stands in, because the plugin is gone or set aside
 */
public record StrategyChoice(Name prefix, Name strategy, boolean active) {}
