package org.waypost.api.console;

import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** One run of a command. For the control loop. */
@ProviderType
public interface Invocation {
    /** The value that was given for one of the command's parameters. */
    <T> Optional<T> find(Parameter<T> parameter);

    /** The value of a required parameter. */
    default <T> T get(Parameter<T> parameter) {
        return find(parameter).orElseThrow();
    }

    default boolean has(Parameter<?> parameter) {
        return find(parameter).isPresent();
    }

    /**
     * Prints something ahead of the result. Up to 4096 reports wait; more are only counted. On a
     * terminal, {@link Report.Sections} are drawn on a cleared screen.
     */
    void progress(Report report);

    /**
     * Runs on the control loop if the user interrupts the command or stops reading. A result that
     * follows within two seconds is still printed.
     */
    void onInterrupt(Runnable action);
}
