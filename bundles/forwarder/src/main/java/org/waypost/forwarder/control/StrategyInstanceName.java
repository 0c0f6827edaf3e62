package org.waypost.forwarder.control;

import java.util.OptionalLong;
import org.waypost.packet.Name;
import org.waypost.packet.NameComponent;

/**
 * A strategy's name in its three parts.
 *
 * @param version unsigned; empty to follow the newest
 */
record StrategyInstanceName(Name base, OptionalLong version, Name parameters) {
    static StrategyInstanceName split(Name name) {
        for (int i = name.size() - 1; i > 0; i--) {
            OptionalLong version = name.get(i).asVersion();
            if (version.isPresent()) {
                return new StrategyInstanceName(
                        name.prefix(i), version, name.slice(i + 1, name.size()));
            }
        }
        return new StrategyInstanceName(name, OptionalLong.empty(), Name.ROOT);
    }

    Name withVersion(long number) {
        return base.append(NameComponent.version(number));
    }
}
