package org.waypost.routing.nlsr.config;

/** What one router holds at most. More is refused, with a warning or an error. */
public final class Limits {
    public static final int ROUTERS = 20_000;

    /** In all other routers' LSAs together. */
    public static final int PREFIXES = 1_000_000;

    public static final int OWN_PREFIXES = 200_000;
    public static final int NEIGHBOURS = 1000;
    public static final int LSA_BYTES = 32 << 20;
    public static final long LSDB_BYTES = 256L << 20;

    /** Leaves room to count on, in NLSR too, whatever number a peer claims. */
    public static final long SEQUENCE_NUMBER = 1L << 62;

    private Limits() {}
}
