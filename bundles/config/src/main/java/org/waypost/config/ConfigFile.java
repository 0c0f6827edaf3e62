package org.waypost.config;

import java.nio.file.Path;
import java.util.List;
import org.waypost.api.config.ConfigException;
import org.waypost.api.config.ConfigNode;
import org.waypost.api.config.ConfigSection;

/**
 * A parsed INFO file.
 *
 * @param role {@link ConfigSection#FORWARDER_FILE} or {@link ConfigSection#ROUTING_FILE}
 */
public record ConfigFile(String role, Path path, List<ConfigNode> entries) {
    /** Reads from disk, so keep it off the event loops. */
    public static ConfigFile read(String role, Path path) throws ConfigException {
        return new ConfigFile(role, path, new InfoParser(TextFiles::read).parseFile(path));
    }

    /** Parses text as if it were the file {@code <role>.conf} in the working directory. */
    public static ConfigFile parse(String role, String text) throws ConfigException {
        return parse(role, Path.of(role + ".conf"), text);
    }

    /** Parses text as if it were the file at {@code path}. */
    public static ConfigFile parse(String role, Path path, String text) throws ConfigException {
        return new ConfigFile(role, path, new InfoParser(TextFiles::read).parseText(path, text));
    }
}
