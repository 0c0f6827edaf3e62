package org.waypost.routing.nlsr.lsa;

import org.waypost.packet.Name;

/** A router has one LSA of each type. */
public record LsaKey(Name origin, LsaType type) {
    @Override
    public String toString() {
        return type + " LSA of " + origin;
    }
}
