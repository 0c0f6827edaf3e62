package org.waypost.lab.plugin;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Loads the user's jars, whose own classes come before the installation's, apart from the API. */
final class PluginLoader extends URLClassLoader {
    private static final Pattern SHARED =
            Pattern.compile(
                    "(java|javax|org\\.slf4j|org\\.osgi|org\\.waypost\\.(packet|api|io|client|security))\\..*");

    private final List<Path> unpacked = new ArrayList<>();

    PluginLoader(ClassLoader parent) {
        super(new URL[0], parent);
    }

    void add(Path jar) throws IOException {
        addURL(jar.toUri().toURL());
    }

    void addEmbedded(InputStream jar) throws IOException {
        Path copy = Files.createTempFile("waypost-lab", ".jar");
        unpacked.add(copy);
        Files.copy(jar, copy, StandardCopyOption.REPLACE_EXISTING);
        add(copy);
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        synchronized (getClassLoadingLock(name)) {
            if (findLoadedClass(name) == null
                    && !SHARED.matcher(name).matches()
                    && findResource(name.replace('.', '/') + ".class") != null) {
                return findClass(name);
            }
            return super.loadClass(name, resolve);
        }
    }

    @Override
    public void close() throws IOException {
        super.close();
        for (Path copy : unpacked) {
            Files.deleteIfExists(copy);
        }
    }
}
