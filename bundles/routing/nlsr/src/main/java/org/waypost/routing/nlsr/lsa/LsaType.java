package org.waypost.routing.nlsr.lsa;

/** The kinds of LSA. Each constant's name is its name component. */
public enum LsaType {
    NAME,
    ADJACENCY,
    COORDINATE
}
