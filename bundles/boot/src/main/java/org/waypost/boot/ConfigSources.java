package org.waypost.boot;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.waypost.api.config.ConfigException;
import org.waypost.api.config.ConfigNode;
import org.waypost.api.config.ConfigSection;
import org.waypost.boot.wire.Launch;
import org.waypost.config.ConfigFile;

/** The files that this router runs from. */
final class ConfigSources {
    private static final Path DEFAULT_SOCKET = Path.of("/run/nfd/nfd.sock");
    private static final List<String> SOCKET_KEY = List.of("face_system", "unix", "path");
    private static final Set<String> ROUTING_SECTIONS =
            Set.of("neighbors", "hyperbolic", "fib", "advertising", "security");
    private static final Set<String> ROUTING_KEYS = Set.of("network", "site", "router");

    private final Path forwarderFile;
    private final Optional<Path> routingFile;
    private final Optional<Path> socketFallback;
    private volatile boolean fellBack;

    ConfigSources(Path forwarderFile, Optional<Path> routingFile, Optional<Path> socketFallback) {
        this.forwarderFile = forwarderFile;
        this.routingFile = routingFile;
        this.socketFallback = socketFallback;
    }

    static ConfigSources of(Function<String, Optional<Path>> property) {
        Optional<Path> given = property.apply(Launch.CONFIG);
        Path home =
                property.apply(Launch.HOME)
                        .or(() -> property.apply("karaf.home"))
                        .orElse(Path.of(""));
        Optional<Path> fallback =
                given.isPresent() || canCreate(DEFAULT_SOCKET)
                        ? Optional.empty()
                        : property.apply(Launch.STATE).map(state -> state.resolve("nfd.sock"));
        return new ConfigSources(
                given.orElse(home.resolve("conf/nfd.conf")), property.apply(Launch.NLSR), fallback);
    }

    /** Reads a file of either kind, which its sections tell. */
    static ConfigFile readAny(Path path) throws ConfigException {
        ConfigFile file = ConfigFile.read(ConfigSection.FORWARDER_FILE, path);
        boolean routing =
                file.entries().stream().anyMatch(ConfigSources::belongsToRouting)
                        && file.entries().stream()
                                .noneMatch(
                                        node ->
                                                node.key().equals("face_system")
                                                        || node.key().equals("tables"));
        return routing ? new ConfigFile(ConfigSection.ROUTING_FILE, path, file.entries()) : file;
    }

    List<ConfigFile> read() throws ConfigException {
        List<ConfigFile> files = new ArrayList<>();
        List<String> problems = new ArrayList<>();
        try {
            ConfigFile file = ConfigFile.read(ConfigSection.FORWARDER_FILE, forwarderFile);
            files.add(new ConfigFile(file.role(), file.path(), moveSocket(file.entries(), 0)));
        } catch (ConfigException e) {
            problems.add(String.valueOf(e.getMessage()));
        }
        try {
            if (routingFile.isPresent()) {
                files.add(ConfigFile.read(ConfigSection.ROUTING_FILE, routingFile.get()));
            }
        } catch (ConfigException e) {
            problems.add(String.valueOf(e.getMessage()));
        }
        if (!problems.isEmpty()) {
            throw new ConfigException(String.join("\n", problems));
        }
        return files;
    }

    /** Where the Unix socket went instead of its default place. */
    Optional<Path> movedSocket() {
        return socketFallback.filter(unused -> fellBack);
    }

    @Override
    public String toString() {
        return forwarderFile + routingFile.map(file -> " and " + file).orElse("");
    }

    private List<ConfigNode> moveSocket(List<ConfigNode> nodes, int depth) {
        return nodes.stream()
                .map(
                        node ->
                                node.key().equals(SOCKET_KEY.get(depth))
                                        ? moveSocket(node, depth)
                                        : node)
                .toList();
    }

    private ConfigNode moveSocket(ConfigNode node, int depth) {
        if (depth < SOCKET_KEY.size() - 1) {
            return new ConfigNode(
                    node.key(),
                    node.value(),
                    moveSocket(node.children(), depth + 1),
                    node.location());
        }
        if (socketFallback.isEmpty() || !node.value().equals(DEFAULT_SOCKET.toString())) {
            return node;
        }
        fellBack = true;
        return new ConfigNode(
                node.key(), socketFallback.get().toString(), node.children(), node.location());
    }

    private static boolean belongsToRouting(ConfigNode section) {
        return ROUTING_SECTIONS.contains(section.key())
                || (section.key().equals("general")
                        && section.children().stream()
                                .anyMatch(node -> ROUTING_KEYS.contains(node.key())));
    }

    private static boolean canCreate(Path file) {
        Path directory = file.getParent();
        while (directory != null && !Files.exists(directory)) {
            directory = directory.getParent();
        }
        return directory != null && Files.isWritable(directory);
    }
}
