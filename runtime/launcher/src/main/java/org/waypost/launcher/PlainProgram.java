package org.waypost.launcher;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs a bundle's command line on a plain class path, without the container. */
final class PlainProgram {
    private PlainProgram() {}

    /** Takes the jars among {@code files}. {@code ifMissing} is the message if they do not do. */
    static int run(List<Path> files, String main, List<String> args, String ifMissing)
            throws IOException, Refusal {
        List<URL> jars = new ArrayList<>();
        for (Path file : files) {
            if (file.toString().endsWith(".jar")) {
                jars.add(file.toUri().toURL());
            }
        }
        try (var loader =
                new URLClassLoader(
                        jars.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
            Thread.currentThread().setContextClassLoader(loader);
            loader.loadClass(main)
                    .getMethod("main", String[].class)
                    .invoke(null, (Object) args.toArray(String[]::new));
            return 0;
        } catch (InvocationTargetException e) {
            if (e.getCause() instanceof NoClassDefFoundError missing) {
                throw new Refusal(ifMissing + " Missing: " + missing.getMessage());
            }
            throw new IllegalStateException(e.getCause());
        } catch (ReflectiveOperationException e) {
            throw new Refusal(ifMissing);
        }
    }
}
