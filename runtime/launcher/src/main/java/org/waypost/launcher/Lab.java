package org.waypost.launcher;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Runs the lab with every bundle of the installation, apart from the container's own. */
final class Lab {
    private static final String MAIN = "org.waypost.lab.LabCommand";
    private static final Pattern CONTAINER =
            Pattern.compile(
                    "org/(apache/(karaf|felix|sling|servicemix)|ops4j|fusesource|jline)/.*");

    private Lab() {}

    static int run(Installation installation, List<String> args) throws IOException, Refusal {
        List<Path> files = new ArrayList<>(FileTrees.files(installation.home().resolve("lib/lab")));
        Path repository = installation.repository();
        FileTrees.files(repository).stream()
                .filter(
                        file ->
                                !CONTAINER
                                        .matcher(repository.relativize(file).toString())
                                        .matches())
                .forEach(files::add);
        FileTrees.files(installation.home().resolve("lib/boot")).stream()
                .filter(file -> String.valueOf(file.getFileName()).startsWith("osgi.core"))
                .forEach(files::add);
        return PlainProgram.run(
                files,
                MAIN,
                args,
                "this distribution was assembled without the lab, or without waypost-security.");
    }
}
