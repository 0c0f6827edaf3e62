package org.waypost.forwarder.cache;

import java.util.Locale;
import org.waypost.api.face.Face;

/** Which Data that nobody asked for is cached all the same. */
public enum UnsolicitedPolicy {
    DROP_ALL,
    ADMIT_LOCAL,
    ADMIT_NETWORK,
    ADMIT_ALL;

    public boolean admitsFrom(Face ingress) {
        return this == ADMIT_ALL || this == (ingress.isLocal() ? ADMIT_LOCAL : ADMIT_NETWORK);
    }

    /** As {@code cs_unsolicited_policy} spells it. */
    public String configName() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
