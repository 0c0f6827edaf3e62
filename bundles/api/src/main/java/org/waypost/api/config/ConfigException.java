package org.waypost.api.config;

/** A setting that cannot be used. The message says the place, the cause and, if known, the fix. */
public final class ConfigException extends Exception {
    private static final long serialVersionUID = 1L;

    public ConfigException(Location location, String problem) {
        this(location + ": " + problem);
    }

    /** For a message that starts with its place already, or that lists several problems. */
    public ConfigException(String message) {
        super(message, null, false, false);
    }
}
