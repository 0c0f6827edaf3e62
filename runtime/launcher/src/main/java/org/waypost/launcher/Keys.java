package org.waypost.launcher;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs the security bundle's command line on a plain class path. */
final class Keys {
    private static final String MAIN = "org.waypost.security.cli.KeysCommand";
    private static final List<String> LIBRARIES =
            List.of(
                    "system/org/waypost/org.waypost.packet",
                    "system/org/waypost/org.waypost.api",
                    "system/org/waypost/org.waypost.client",
                    "system/org/waypost/org.waypost.security",
                    "system/org/bouncycastle",
                    "system/org/xerial",
                    "lib/keys");

    private Keys() {}

    static int run(Installation installation, List<String> args) throws IOException, Refusal {
        List<URL> jars = new ArrayList<>();
        for (String library : LIBRARIES) {
            for (Path file : FileTrees.files(installation.home().resolve(library))) {
                if (file.toString().endsWith(".jar")) {
                    jars.add(file.toUri().toURL());
                }
            }
        }
        try (var loader =
                new URLClassLoader(
                        jars.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
            Thread.currentThread().setContextClassLoader(loader);
            loader.loadClass(MAIN)
                    .getMethod("main", String[].class)
                    .invoke(null, (Object) args.toArray(String[]::new));
            return 0;
        } catch (InvocationTargetException e) {
            throw new IllegalStateException(e.getCause());
        } catch (ReflectiveOperationException e) {
            throw new Refusal(
                    "this distribution was assembled without the feature waypost-security.");
        }
    }
}
