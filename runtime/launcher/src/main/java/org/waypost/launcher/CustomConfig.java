package org.waypost.launcher;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.waypost.api.config.ConfigException;
import org.waypost.api.config.ConfigNode;
import org.waypost.boot.wire.Launch;
import org.waypost.config.ConfigFile;
import org.waypost.config.InfoText;

/** The {@code conf/} of a custom build. */
final class CustomConfig {
    private static final String TRANSPORT = "waypost-transport-";

    /** The keys whose values are certificates, or directories of them. */
    private static final Set<String> FILE_KEYS =
            Set.of("certfile", "file-name", "dir", "cert-to-publish");

    private final Installation target;
    private final Path conf;

    /** Each configuration file, and what the user calls it. */
    private final Map<Path, String> files = new LinkedHashMap<>();

    CustomConfig(Installation target) throws IOException {
        this.target = target;
        conf = Files.createDirectories(target.home().resolve("conf"));
    }

    Map<Path, String> files() {
        return files;
    }

    /** The installation's own settings, less the sections of the transports that are left out. */
    void useDefault(Installation source, Set<String> leftOut) throws IOException, Refusal {
        Path original = source.home().resolve("conf/nfd.conf");
        useForwarderFile(original);
        String text = Files.readString(original);
        for (String feature : leftOut) {
            if (feature.startsWith(TRANSPORT)) {
                String key = feature.substring(TRANSPORT.length());
                text = text.replaceFirst("(?ms)^\\n?^( +)" + key + "\\s*\\{$.*?^\\1}\\n", "");
            }
        }
        Files.writeString(conf.resolve("nfd.conf"), text);
        files.put(conf.resolve("nfd.conf"), "conf/nfd.conf");
    }

    void useForwarderFile(Path file) throws IOException, Refusal {
        add(file, "nfd.conf");
    }

    /** The build's {@code waypost run} then reads it, unless it is given {@code --nlsr}. */
    void useRoutingFile(Optional<Path> file) throws IOException, Refusal {
        Path properties = target.etc().resolve("system.properties");
        List<String> lines = new ArrayList<>(Files.readAllLines(properties));
        lines.removeIf(line -> line.startsWith(Launch.NLSR));
        if (file.isPresent()) {
            add(file.get(), "nlsr.conf");
            lines.add(Launch.NLSR + " = ${karaf.home}/conf/nlsr.conf");
        }
        Files.write(properties, lines);
    }

    private void add(Path file, String name) throws IOException, Refusal {
        try {
            copyNamedFiles(ConfigFile.read(name, file).entries());
        } catch (ConfigException e) {
            throw new Refusal(String.valueOf(e.getMessage()));
        }
        copy(file, conf.resolve(name));
        files.put(conf.resolve(name), file.toString());
    }

    /** An absolute path stays as it is: it names a file on the host that will run the build. */
    private void copyNamedFiles(List<ConfigNode> nodes) throws IOException, Refusal {
        for (ConfigNode node : nodes) {
            copyNamedFiles(node.children());
            String value = node.value();
            if (!FILE_KEYS.contains(node.key()) || !value.matches("[^/\\x00][^\\x00]*")) {
                continue;
            }
            Path original = node.location().resolve(value);
            Path copy = conf.resolve(value).normalize();
            if (!copy.startsWith(conf)) {
                throw new Refusal(
                        node.location()
                                + ": "
                                + InfoText.quote(value)
                                + " lies outside this file's directory, so the archive cannot hold"
                                + " it. Move it there, or give its absolute path.");
            }
            if (Files.isDirectory(original)) {
                Files.createDirectories(copy);
                // A trust anchor directory is read without its subdirectories.
                try (var entries = Files.list(original)) {
                    for (Path entry : entries.filter(Files::isRegularFile).toList()) {
                        copy(entry, copy.resolve(entry.getFileName()));
                    }
                }
            } else if (Files.exists(original)) {
                copy(original, copy);
            }
        }
    }

    private static void copy(Path from, Path to) throws IOException, Refusal {
        if (Files.exists(to) && Files.mismatch(from, to) >= 0) {
            throw new Refusal(
                    "two different files would be conf/" + to.getFileName() + ". Rename " + from);
        }
        Files.createDirectories(requireNonNull(to.getParent()));
        Files.write(to, Files.readAllBytes(from));
    }
}
