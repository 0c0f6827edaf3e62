package org.waypost.config;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.waypost.api.config.ConfigException;
import org.waypost.api.config.ConfigSection;
import org.waypost.api.plugin.PluginErrors;

/**
 * A router's configuration files and the owners of their sections. A change is checked whole, then
 * applied whole or not at all. Use it on the control loop; each call is done when it returns.
 */
public final class Configuration {
    private final List<ConfigSection> owners = new ArrayList<>();
    private List<ConfigFile> loaded = List.of();

    /**
     * Adds an owner, and gives it its section if files are loaded already.
     *
     * @return the warnings about its section
     * @throws ConfigException if it refuses its section; it stays, and is asked at the next load
     */
    public List<String> add(ConfigSection owner) throws ConfigException {
        try {
            nameOf(owner);
        } catch (RuntimeException | LinkageError e) {
            throw new ConfigException(
                    owner.getClass().getName()
                            + " cannot say which section it owns: "
                            + PluginErrors.describe(e));
        }
        owners.add(owner);
        owners.sort(
                Comparator.comparingInt((ConfigSection each) -> KnownSections.rank(nameOf(each)))
                        .thenComparing(Configuration::nameOf));
        Reading reading = new Reading(loaded, owners);
        reading.readOnly(owner);
        reading.apply();
        return reading.warnings();
    }

    public void remove(ConfigSection owner) {
        owners.remove(owner);
    }

    /**
     * Applies files, at most one of each role.
     *
     * @throws ConfigException with all the problems; nothing was changed
     */
    public ConfigReport load(List<ConfigFile> files) throws ConfigException {
        Reading reading = new Reading(files, owners);
        reading.readAll();
        reading.apply();
        loaded = List.copyOf(files);
        return reading.report();
    }

    /** Applies the text of a forwarder's file. */
    public ConfigReport load(String forwarderFile) throws ConfigException {
        return load(List.of(ConfigFile.parse(ConfigSection.FORWARDER_FILE, forwarderFile)));
    }

    /**
     * A dry run: reads the files as {@link #load(List)} does, and neither takes nor changes
     * anything.
     */
    public ConfigReport check(List<ConfigFile> files) throws ConfigException {
        Reading reading = new Reading(files, owners);
        reading.readAll();
        return reading.report();
    }

    private static String nameOf(ConfigSection owner) {
        return requireNonNull(owner.file()) + "." + requireNonNull(owner.path());
    }
}
