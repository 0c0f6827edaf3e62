package org.waypost.boot.wire;

/** The system properties and services by which the launcher and the boot bundle talk. */
public final class Launch {
    public static final String HOME = "waypost.home";
    public static final String STATE = "waypost.state";
    public static final String CONFIG = "waypost.config";
    public static final String NLSR = "waypost.nlsr";

    /** The bytes of direct memory that the cache may take. */
    public static final String CACHE_MEMORY = "waypost.cache.memory";

    /** Followed by 0, 1, ...: the files to check instead of running a router. */
    public static final String CHECK = "waypost.check.";

    /** The service property that tells the services below from others of their type. */
    public static final String ROLE = "waypost.role";

    /** The launcher's {@code IntConsumer}: hears 0 after a good start or check, otherwise 1. */
    public static final String OUTCOME = "outcome";

    /** The boot bundle's {@code Runnable} that reloads the configuration. */
    public static final String RELOAD = "reload";

    /** The plugins bundle's sign that what is in {@code deploy/} or was kept has been started. */
    public static final String PLUGINS_SETTLED = "plugins-settled";

    private Launch() {}

    public static String filter(String role) {
        return "(" + ROLE + "=" + role + ")";
    }
}
