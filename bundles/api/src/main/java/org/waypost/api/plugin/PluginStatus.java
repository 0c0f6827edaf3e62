package org.waypost.api.plugin;

import java.util.List;
import java.util.Optional;

/**
 * How one plugin is doing. Do not keep it: it holds a class of the plugin.
 *
 * @param type the class of its service; empty if it is {@link State#MISSING}
 * @param kind such as {@code strategy}
 * @param uses where it is in use or wanted, such as a strategy's prefixes
 * @param errors how often it has failed since it was installed
 */
public record PluginStatus(
        Optional<Class<?>> type,
        String kind,
        String name,
        State state,
        List<String> uses,
        long errors,
        Optional<String> lastError) {

    /** What its host does with a plugin. */
    public enum State {
        /** In use, or ready for use. */
        ACTIVE,
        /** Not used while another plugin has its name. */
        STANDBY,
        /** Not used, because it has failed. */
        FAILED,
        /** Wanted, but not installed. */
        MISSING
    }

    /** A plugin that something has chosen, and that is not there. */
    public static PluginStatus missing(String kind, String name, List<String> uses) {
        return new PluginStatus(
                Optional.empty(), kind, name, State.MISSING, uses, 0, Optional.empty());
    }

    /** A plugin that is not used while {@code holder} has its name. */
    public static PluginStatus standby(Object service, String kind, String name, Object holder) {
        return new PluginStatus(
                Optional.of(service.getClass()),
                kind,
                name,
                State.STANDBY,
                List.of(),
                0,
                Optional.of("it repeats the name of " + holder.getClass().getName()));
    }
}
