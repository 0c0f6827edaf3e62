package org.waypost.itests;

import java.nio.file.Path;

/** Where the build has put things. */
public final class Distribution {
    private Distribution() {}

    public static Path checkout() {
        return Path.of(System.getProperty("waypost.root"));
    }

    public static Path home() {
        return checkout().resolve("runtime/distribution/target/assembly");
    }

    /** The jar of one of our bundles, such as {@code strategy.best-route}. */
    public static Path bundle(String name) {
        String artifact = "org.waypost." + name;
        String version = System.getProperty("waypost.version");
        return home().resolve(
                        Path.of(
                                "system/org/waypost",
                                artifact,
                                version,
                                artifact + "-" + version + ".jar"));
    }

    public static Command waypost(Object... arguments) {
        return Command.of(home().resolve("bin/waypost")).with(arguments);
    }
}
