package org.waypost.plugins.kept;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.osgi.framework.Version;

/** What the installation brings. */
final class Shipped {
    private final Path repository;
    private final List<String> repositories;

    /** By name. Empty for a feature that is named without a version. */
    private final Map<String, Optional<Version>> bootFeatures = new TreeMap<>();

    Shipped(Path home, Path etc) throws IOException {
        repository = home.resolve("system");
        Properties settings = new Properties();
        try (InputStream in = Files.newInputStream(etc.resolve("org.apache.karaf.features.cfg"))) {
            settings.load(in);
        }
        repositories = words(settings.getProperty("featuresRepositories", ""));
        words(settings.getProperty("featuresBoot", ""))
                .forEach(id -> bootFeatures.put(nameOf(id), versionOf(id)));
    }

    private static List<String> words(String list) {
        return Stream.of(list.split("[,()\\s]+")).filter(word -> !word.isEmpty()).toList();
    }

    static String nameOf(String featureId) {
        return featureId.replaceFirst("/.*", "");
    }

    /** Maven's {@code 1.0-SNAPSHOT} is OSGi's {@code 1.0.0.SNAPSHOT}, as in Karaf. */
    static Optional<Version> versionOf(String featureId) {
        Matcher id =
                Pattern.compile("/(\\d+)(?:\\.(\\d+))?(?:\\.(\\d+))?[.-]?(.*)").matcher(featureId);
        if (!id.find()) {
            return Optional.empty();
        }
        int[] numbers =
                IntStream.rangeClosed(1, 3)
                        .map(i -> id.group(i) == null ? 0 : Integer.parseInt(id.group(i)))
                        .toArray();
        return Optional.of(
                new Version(
                        numbers[0],
                        numbers[1],
                        numbers[2],
                        id.group(4).replaceAll("[^\\w-]", "_")));
    }

    boolean hasRepository(String uri) {
        return repositories.contains(uri);
    }

    Set<String> bootFeatureNames() {
        return bootFeatures.keySet();
    }

    Optional<Version> bootVersionOf(String name) {
        return bootFeatures.getOrDefault(name, Optional.empty());
    }

    boolean boots(String featureId) {
        Optional<Version> version = bootVersionOf(nameOf(featureId));
        return bootFeatures.containsKey(nameOf(featureId))
                && (version.isEmpty() || version.equals(versionOf(featureId)));
    }

    /** The installation's file for {@code mvn:group/artifact/version[/type/classifier]}. */
    Optional<Path> jarAt(String location) {
        String[] parts =
                location.replaceFirst("^(wrap:)?mvn:", "").replaceFirst("\\$.*", "").split("/", -1);
        if (!location.matches("(wrap:)?mvn:.*") || parts.length < 3) {
            return Optional.empty();
        }
        String name = parts[1] + "-" + parts[2] + (parts.length > 4 ? "-" + parts[4] : "") + ".jar";
        return Optional.of(
                        repository.resolve(
                                Path.of(parts[0].replace('.', '/'), parts[1], parts[2], name)))
                .filter(Files::isRegularFile);
    }
}
