package org.waypost.api.table;

import java.util.List;
import java.util.Set;
import org.osgi.annotation.versioning.ProviderType;
import org.waypost.packet.Name;

/** Which strategy serves which prefix. A service, for the control loop. */
@ProviderType
public interface StrategyChoices {
    /**
     * Chooses a strategy. One named without a version follows the newest that is installed.
     *
     * @throws StrategyChoiceException if nothing was changed
     */
    StrategyChoice set(Name prefix, Name strategy);

    /**
     * Lets a prefix inherit again.
     *
     * @throws IllegalArgumentException for the root, which always has a strategy
     */
    void unset(Name prefix);

    /**
     * From now on a reload of the configuration leaves the choices of just these prefixes alone.
     */
    void shieldFromConfiguration(Set<Name> prefixes);

    /** In canonical order. */
    List<StrategyChoice> list();

    /** The choice that applies to a name. */
    StrategyChoice effective(Name name);

    /** The versioned names of the installed strategies, in canonical order. */
    List<Name> installed();
}
