package org.waypost.api.config;

/**
 * Settings that were read without a problem. Every section's change is prepared, and then all are
 * committed or all abandoned. Called on the control loop.
 */
public interface ConfigChange {
    /**
     * Takes whatever can fail, such as a port, without changing what runs. Not called in a dry run.
     *
     * @throws ConfigException after releasing what it took
     */
    default void prepare() throws ConfigException {}

    /** Puts the settings into effect. Must not fail. */
    void commit();

    /** Releases what {@link #prepare()} took. */
    default void abandon() {}
}
