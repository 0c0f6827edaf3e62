package org.waypost.launcher;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.ZipException;
import org.osgi.framework.Constants;
import org.osgi.framework.Version;

/** A jar that is to be part of a custom build, as a feature named after the bundle. */
record OutsideBundle(Path jar, String symbolicName, Version version) {
    static OutsideBundle read(Path jar) throws Refusal, IOException {
        if (!Files.exists(jar)) {
            throw new NoSuchFileException(jar.toString());
        }
        try {
            Attributes headers = headersOf(jar);
            String name = headers.getValue(Constants.BUNDLE_SYMBOLICNAME);
            if (name == null || !name.matches("[\\w-]+(\\.[\\w-]+)*\\s*(;.*)?")) {
                throw new Refusal(
                        jar + " is not a bundle: its manifest has no valid Bundle-SymbolicName.");
            }
            return new OutsideBundle(
                    jar,
                    name.replaceFirst("\\s*(;.*)?$", ""),
                    Version.parseVersion(headers.getValue(Constants.BUNDLE_VERSION)));
        } catch (ZipException | IllegalArgumentException e) {
            throw new Refusal(jar + " is not a bundle: " + e.getMessage());
        }
    }

    static Attributes headersOf(Path jar) throws IOException {
        try (JarFile file = new JarFile(jar.toFile())) {
            return Objects.requireNonNullElseGet(file.getManifest(), Manifest::new)
                    .getMainAttributes();
        }
    }

    String url() {
        return "mvn:custom/" + symbolicName + "/" + version;
    }
}
