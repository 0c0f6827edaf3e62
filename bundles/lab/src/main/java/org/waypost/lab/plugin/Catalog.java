package org.waypost.lab.plugin;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import org.waypost.lab.input.LabException;

/** The components of the installation's bundles, which are on the class path, and of the user's. */
public final class Catalog implements AutoCloseable {
    private static final String COMPONENTS = "Service-Component";

    private final Map<String, List<Descriptor>> byBundle = new TreeMap<>();
    private final PluginLoader plugins;

    /** A jar with the symbolic name of a shipped bundle takes its place. */
    public Catalog(List<Path> jars) throws IOException {
        ClassLoader own = requireNonNull(Catalog.class.getClassLoader());
        for (URL manifest : Collections.list(own.getResources(JarFile.MANIFEST_NAME))) {
            addShipped(manifest, own);
        }
        plugins = new PluginLoader(own);
        for (Path jar : jars) {
            try {
                addOwn(jar);
            } catch (IOException e) {
                plugins.close();
                throw new LabException(
                        jar + " cannot be used as a plugin: " + e.getMessage() + ".", e);
            }
        }
        if (!jars.isEmpty() && all().stream().allMatch(Descriptor::shipped)) {
            plugins.close();
            throw new LabException(
                    jars.get(0)
                            + " has no Declarative Services component, so it would add nothing. Was it built with bnd?");
        }
    }

    private void addShipped(URL manifest, ClassLoader loader) throws IOException {
        Attributes headers;
        try (InputStream in = manifest.openStream()) {
            headers = new Manifest(in).getMainAttributes();
        }
        List<Descriptor> found = new ArrayList<>();
        String bundle = symbolicName(headers, manifest.toString());
        for (String path : paths(headers, COMPONENTS)) {
            if (!path.contains("*")) {
                try (InputStream in = new URL(manifest, "../" + path).openStream()) {
                    found.addAll(Descriptor.readAll(in, bundle, true, loader));
                }
            }
        }
        byBundle.put(bundle, found);
    }

    private void addOwn(Path path) throws IOException {
        if (!Files.isRegularFile(path)) {
            throw new IOException("there is no such file");
        }
        try (JarFile jar = new JarFile(path.toFile())) {
            Manifest manifest = jar.getManifest();
            Attributes headers = manifest == null ? new Attributes() : manifest.getMainAttributes();
            plugins.add(path);
            for (String inner : paths(headers, "Bundle-ClassPath")) {
                JarEntry entry = jar.getJarEntry(inner);
                if (entry != null && inner.endsWith(".jar")) {
                    plugins.addEmbedded(jar.getInputStream(entry));
                }
            }
            List<Descriptor> found = new ArrayList<>();
            for (String pattern : paths(headers, COMPONENTS)) {
                Pattern glob = Pattern.compile(Pattern.quote(pattern).replace("*", "\\E[^/]*\\Q"));
                for (JarEntry entry :
                        jar.stream()
                                .filter(each -> glob.matcher(each.getName()).matches())
                                .toList()) {
                    found.addAll(
                            Descriptor.readAll(
                                    jar.getInputStream(entry), path.toString(), false, plugins));
                }
            }
            String bundle = symbolicName(headers, path.toString());
            List<Descriptor> former = byBundle.put(bundle, found);
            if (former != null && !former.stream().allMatch(Descriptor::shipped)) {
                throw new IOException("another --plugin is the bundle " + bundle + " too");
            }
        } catch (ZipException e) {
            throw new IOException("it is not a jar file", e);
        }
    }

    private static String symbolicName(Attributes headers, String fallback) {
        return paths(headers, "Bundle-SymbolicName").stream().findFirst().orElse(fallback);
    }

    private static List<String> paths(Attributes headers, String header) {
        return Stream.of(Objects.toString(headers.getValue(header), "").split(","))
                .map(clause -> clause.replaceFirst(";.*", "").strip().replaceFirst("^/", ""))
                .filter(path -> !path.isEmpty())
                .toList();
    }

    /** Whether a bundle of this symbolic name adds components. */
    public boolean has(String bundle) {
        return !byBundle.getOrDefault(bundle, List.of()).isEmpty();
    }

    List<Descriptor> all() {
        return byBundle.values().stream().flatMap(List::stream).toList();
    }

    /** True where the classes were compiled without bnd, which writes the descriptions. */
    public boolean isEmpty() {
        return all().isEmpty();
    }

    @Override
    public void close() throws IOException {
        plugins.close();
    }
}
