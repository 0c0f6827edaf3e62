package org.waypost.api.strategy;

import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ProviderType;
import org.waypost.packet.Name;

/**
 * A strategy instance's notes by name prefix. Prefixes are cut to 32 components. At 65,536 notes or
 * 8 MiB of prefixes, a new one displaces the one that was made or extended longest ago.
 */
@ProviderType
public interface Measurements {
    /** The note on exactly this prefix, made if there is none. */
    Measurement get(Name prefix);

    @Nullable Measurement find(Name prefix);

    /** The note on the longest prefix of the name that holds state of this type. */
    @Nullable Measurement longestMatch(Name name, Class<?> stateType);
}
