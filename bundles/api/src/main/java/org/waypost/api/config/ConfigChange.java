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

    /** This change, with one more step at the end of its commit. */
    default ConfigChange andThen(Runnable step) {
        ConfigChange first = this;
        return new ConfigChange() {
            @Override
            public void prepare() throws ConfigException {
                first.prepare();
            }

            @Override
            public void commit() {
                first.commit();
                step.run();
            }

            @Override
            public void abandon() {
                first.abandon();
            }
        };
    }
}
