package org.waypost.itests;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes a bundle: another version of one of ours, or a stranger's from a test's classes. */
public final class PluginJar {
    private static final String IMPORTS =
            "org.osgi.framework,org.waypost.packet,org.waypost.api,org.waypost.api.cache,org.waypost.api.config,"
                    + "org.waypost.api.face,org.waypost.api.management,org.waypost.api.routing,org.waypost.api.routing.calculator,"
                    + "org.waypost.api.strategy,org.waypost.api.sync,org.waypost.api.table";

    private final Manifest manifest;
    private final Map<String, byte[]> entries = new TreeMap<>();

    private PluginJar(Manifest manifest) {
        this.manifest = manifest;
    }

    /** A copy of a shipped bundle such as {@code strategy.asf}, under another version. */
    public static PluginJar copyOf(String bundle, String version) throws IOException {
        try (JarFile jar = new JarFile(Distribution.bundle(bundle).toFile())) {
            PluginJar copy = new PluginJar(jar.getManifest());
            for (JarEntry entry : Collections.list(jar.entries())) {
                if (!entry.isDirectory() && !entry.getName().equals(JarFile.MANIFEST_NAME)) {
                    copy.entries.put(entry.getName(), jar.getInputStream(entry).readAllBytes());
                }
            }
            return copy.header("Bundle-Version", version);
        }
    }

    /** An empty bundle that may use the API. */
    public static PluginJar named(String name, String version) {
        return new PluginJar(new Manifest())
                .header("Manifest-Version", "1.0")
                .header("Bundle-ManifestVersion", "2")
                .header("Bundle-SymbolicName", name)
                .header("Bundle-Version", version)
                .header("Import-Package", IMPORTS);
    }

    public PluginJar header(String name, String value) {
        manifest.getMainAttributes().putValue(name, value);
        return this;
    }

    /** Adds a class with a public constructor, and publishes it under each of its interfaces. */
    public PluginJar component(Class<?> type) throws IOException {
        String descriptor = "OSGI-INF/" + type.getSimpleName() + ".xml";
        String services =
                Stream.of(type.getInterfaces())
                        .map(service -> "<provide interface='" + service.getName() + "'/>")
                        .collect(Collectors.joining());
        entries.put(
                descriptor,
                """
                <scr:component xmlns:scr='http://www.osgi.org/xmlns/scr/v1.4.0' name='%s'>
                  <implementation class='%s'/><service>%s</service>
                </scr:component>"""
                        .formatted(type.getName(), type.getName(), services)
                        .getBytes(StandardCharsets.UTF_8));
        return header("Service-Component", "OSGI-INF/*.xml").add(type);
    }

    public PluginJar activator(Class<?> type) throws IOException {
        return header("Bundle-Activator", type.getName()).add(type);
    }

    /** Replaces text in all files, class files too, by text of the same length. */
    public PluginJar replace(String text, String replacement) {
        if (text.length() != replacement.length()) {
            throw new IllegalArgumentException("a class file has the length of each string");
        }
        entries.replaceAll(
                (name, bytes) ->
                        new String(bytes, StandardCharsets.ISO_8859_1)
                                .replace(text, replacement)
                                .getBytes(StandardCharsets.ISO_8859_1));
        return this;
    }

    /** The file appears whole, so it may be in {@code deploy/}. */
    public Path writeTo(Path file) throws IOException {
        Files.createDirectories(requireNonNull(file.getParent()));
        Path draft = file.resolveSibling("." + file.getFileName());
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(draft), manifest)) {
            for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
                out.putNextEntry(new JarEntry(entry.getKey()));
                out.write(entry.getValue());
            }
        }
        return Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    }

    private PluginJar add(Class<?> type) throws IOException {
        for (Class<?> member : type.getNestHost().getNestMembers()) {
            String file = member.getName().replace('.', '/') + ".class";
            try (InputStream code = requireNonNull(member.getResourceAsStream("/" + file))) {
                entries.put(file, code.readAllBytes());
            }
        }
        return this;
    }
}
