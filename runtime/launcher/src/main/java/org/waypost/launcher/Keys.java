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
            List.of("org/waypost/org.waypost.security", "org/bouncycastle", "org/xerial");

    private Keys() {}

    static int run(Installation installation, List<String> args) throws IOException, Refusal {
        List<URL> jars = new ArrayList<>();
        for (String library : LIBRARIES) {
            for (Path file : FileTrees.files(installation.repository().resolve(library))) {
                if (file.toString().endsWith(".jar")) {
                    jars.add(file.toUri().toURL());
                }
            }
        }
        for (Path file : FileTrees.files(installation.home().resolve("lib/keys"))) {
            jars.add(file.toUri().toURL());
        }
        for (String library : List.of("org.waypost.packet", "org.waypost.api")) {
            for (Path file :
                    FileTrees.files(
                            installation.repository().resolve("org/waypost").resolve(library))) {
                jars.add(file.toUri().toURL());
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
