package org.waypost.launcher;

import java.io.IOException;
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
        List<Path> files = new ArrayList<>();
        for (String library : LIBRARIES) {
            files.addAll(FileTrees.files(installation.home().resolve(library)));
        }
        return PlainProgram.run(
                files,
                MAIN,
                args,
                "this distribution was assembled without the feature waypost-security.");
    }
}
