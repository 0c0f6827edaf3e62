package org.waypost.itests.delivery;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.waypost.itests.Command;
import org.waypost.itests.Distribution;
import org.waypost.itests.Namespace;
import org.waypost.itests.Result;
import org.waypost.itests.Running;

/** A user's machine: no network, no Maven unless asked for, and the tar.gz unpacked on the PATH. */
final class Host implements AutoCloseable {
    static final String VERSION = System.getProperty("waypost.version");
    static final Path PACKAGES = Distribution.checkout().resolve("runtime/packages/target");
    static final Path MAVEN_CACHE = Path.of(System.getProperty("waypost.mavenRepository"));
    static final String QUICK_JVM = "-XX:TieredStopAtLevel=1";

    private final Namespace namespace = new Namespace();
    private final Path home;

    Host(Path home) throws IOException {
        this.home = home;
        Path maven = Files.createDirectory(home.resolve("no-maven")).resolve("mvn");
        Files.writeString(maven, "#!/bin/sh\necho 'this host has no Maven' >&2\nexit 127\n");
        Files.setPosixFilePermissions(maven, PosixFilePermissions.fromString("rwxr-xr-x"));
    }

    Host unpack() {
        run("tar xzf '" + PACKAGES.resolve("waypost-" + VERSION + ".tar.gz") + "'").succeeded();
        return this;
    }

    Path installation() {
        return home.resolve("waypost-" + VERSION);
    }

    Command shell(String script) {
        return namespace
                .enter(Command.of("sh", "-ec", script))
                .in(home)
                .env("HOME", home)
                .env("XDG_STATE_HOME", "")
                .env("WAYPOST_STATE", "")
                .env("WAYPOST", installation())
                .env("WAYPOST_JAVA_OPTS", QUICK_JVM)
                .env("PATH", home.resolve("no-maven") + ":" + path());
    }

    Result run(String script) {
        return shell(script).run();
    }

    Running startRouter(String command) {
        return shell("exec " + command).start().awaitOutput("waypost ready");
    }

    /**
     * With a Maven that has what this build has fetched, but nothing of Waypost, and that leaves
     * nothing of Waypost in the real local repository.
     */
    Command withMaven(String script) throws IOException {
        Path repository = home.resolve("m2");
        if (!Files.exists(repository)) {
            linkAllBut(MAVEN_CACHE, repository, "org");
            linkAllBut(MAVEN_CACHE.resolve("org"), repository.resolve("org"), "waypost");
        }
        return shell(script)
                .env("PATH", path())
                .env(
                        "MAVEN_OPTS",
                        QUICK_JVM + " -XX:+UseSerialGC -Dmaven.repo.local=" + repository);
    }

    @Override
    public void close() {
        namespace.close();
        // JUnit would warn of each link that leads out of its directory. rm follows none.
        Command.of("rm", "-rf", home.resolve("m2")).run().succeeded();
    }

    private String path() {
        return installation().resolve("bin") + ":" + System.getenv("PATH") + ":/usr/sbin:/sbin";
    }

    private static void linkAllBut(Path from, Path to, String left) throws IOException {
        Files.createDirectory(to);
        try (var entries = Files.list(from)) {
            for (Path entry : entries.filter(each -> !each.endsWith(left)).toList()) {
                Files.createSymbolicLink(to.resolve(entry.getFileName()), entry);
            }
        }
    }
}
