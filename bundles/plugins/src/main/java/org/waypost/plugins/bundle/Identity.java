package org.waypost.plugins.bundle;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.Version;
import org.waypost.api.plugin.PluginErrors;

/** What a manifest says that a bundle is. */
public record Identity(String name, Version version, Role role) {
    private static final String OURS = "org.waypost.";
    private static final Set<String> CORE_NAMES =
            Set.of(
                    "packet",
                    "api",
                    "io",
                    "client",
                    "security",
                    "pcap",
                    "forwarder",
                    "rib",
                    "config",
                    "boot",
                    "logging",
                    "plugins");

    /** What a bundle is to the router. */
    public enum Role {
        /** Cannot be replaced without a restart of what builds on it. */
        CORE,
        PLUGIN,
        LIBRARY
    }

    public static Identity of(Bundle bundle) {
        String name = Objects.requireNonNullElse(bundle.getSymbolicName(), "");
        return of(name, bundle.getVersion(), FrameworkUtil.asMap(bundle.getHeaders(""))::get);
    }

    /** Throws with a message for the operator if the file is no bundle. */
    public static Identity of(Path file) throws IOException {
        try (JarFile jar = new JarFile(file.toFile())) {
            Manifest manifest = jar.getManifest();
            Attributes headers = manifest == null ? new Attributes() : manifest.getMainAttributes();
            String name = headers.getValue(Constants.BUNDLE_SYMBOLICNAME);
            if (name == null) {
                throw new IOException(
                        "it is a jar but no OSGi bundle: its manifest has no Bundle-SymbolicName");
            }
            return of(
                    name.replaceFirst(";.*", "").strip(),
                    Version.parseVersion(headers.getValue(Constants.BUNDLE_VERSION)),
                    headers::getValue);
        } catch (ZipException e) {
            throw new IOException("it is no jar file, or is cut short (" + e.getMessage() + ")", e);
        } catch (IllegalArgumentException e) {
            throw new IOException("its manifest is wrong: " + e.getMessage(), e);
        }
    }

    private static Identity of(
            String name, Version version, Function<String, @Nullable String> header) {
        if (name.startsWith(OURS) && CORE_NAMES.contains(name.substring(OURS.length()))) {
            return new Identity(name, version, Role.CORE);
        }
        String needs =
                header.apply(Constants.IMPORT_PACKAGE)
                        + ","
                        + header.apply(Constants.REQUIRE_BUNDLE);
        boolean plugin = needs.contains(OURS) && header.apply(Constants.FRAGMENT_HOST) == null;
        return new Identity(name, version, plugin ? Role.PLUGIN : Role.LIBRARY);
    }

    public boolean isPlugin() {
        return role == Role.PLUGIN;
    }

    /** Whether a bundle has this name and version. A framework holds one such at most. */
    public boolean names(Bundle bundle) {
        return name.equals(bundle.getSymbolicName()) && version.equals(bundle.getVersion());
    }

    @Override
    public String toString() {
        return PluginErrors.printable(name + " " + version);
    }
}
