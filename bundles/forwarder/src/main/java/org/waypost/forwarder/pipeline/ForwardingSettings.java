package org.waypost.forwarder.pipeline;

import java.util.List;
import org.waypost.forwarder.cache.UnsolicitedPolicy;
import org.waypost.packet.Name;

/**
 * What the configuration says to the pipelines.
 *
 * @param defaultHopLimit given to Interests that have none; 0 is off
 * @param regions the producer regions that this router is in
 */
public record ForwardingSettings(
        int defaultHopLimit, List<Name> regions, UnsolicitedPolicy unsolicited) {
    static final ForwardingSettings DEFAULT =
            new ForwardingSettings(0, List.of(), UnsolicitedPolicy.DROP_ALL);

    public ForwardingSettings withDefaultHopLimit(int hops) {
        return new ForwardingSettings(hops, regions, unsolicited);
    }

    public ForwardingSettings withTables(List<Name> newRegions, UnsolicitedPolicy policy) {
        return new ForwardingSettings(defaultHopLimit, newRegions, policy);
    }

    boolean hasReachedRegion(List<Name> hint) {
        for (Name delegation : hint) {
            for (Name region : regions) {
                if (delegation.isPrefixOf(region)) {
                    return true;
                }
            }
        }
        return false;
    }
}
