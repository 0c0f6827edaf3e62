package org.waypost.api.table;

import java.util.List;
import org.waypost.packet.Name;

/**
 * A prefix and its next hops. Immutable: a change makes a new entry.
 *
 * @param nextHops cheapest first; of equal ones, the older first
 */
public record FibEntry(Name prefix, List<NextHop> nextHops) {}
