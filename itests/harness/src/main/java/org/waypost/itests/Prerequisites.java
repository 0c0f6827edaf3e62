package org.waypost.itests;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Assumptions;

/** What a test needs of the machine. Each method skips the test, saying why, if it is missing. */
public final class Prerequisites {
    private Prerequisites() {}

    /** Fails instead when CI is true. */
    public static void root() {
        require(
                succeeds("unshare --net --mount ip link set lo up"),
                "root and iproute2, to make network namespaces");
    }

    /** Fails instead when CI is true. */
    public static void node() {
        require(
                succeeds(
                        "node -e 'process.exit(parseInt(process.versions.node) < 20 ? 1 : 0)' && command -v npm"),
                "Node.js 20 and npm");
    }

    /** Fails instead when CI is true. */
    public static void libpcap() {
        require(succeeds("PATH=$PATH:/sbin:/usr/sbin ldconfig -p | grep -q libpcap"), "libpcap");
    }

    /** A program that {@code .ci/run} installs. Fails instead when CI is true. */
    public static void program(String name) {
        require(succeeds("command -v " + name), "the program " + name);
    }

    /** A program of NFD, NLSR, ndn-cxx or ndn-tools. */
    public static Path peer(String name) {
        String prefix = System.getenv("NDN_PEERS");
        Assumptions.assumeTrue(
                prefix != null, "needs NDN_PEERS, the prefix where " + name + " is installed");
        Path program = Path.of(requireNonNull(prefix), "bin", name);
        Assumptions.assumeTrue(Files.isExecutable(program), "needs " + program);
        return program;
    }

    /** A file in the folder {@code shared} beside the checkout. */
    public static Path shared(String file) {
        Path path = Distribution.checkout().resolveSibling("shared").resolve(file);
        Assumptions.assumeTrue(Files.exists(path), "needs " + path);
        return path;
    }

    private static boolean succeeds(String script) {
        return Command.of("sh", "-c", script).run().status() == 0;
    }

    private static void require(boolean present, String what) {
        if (!present && "true".equals(System.getenv("CI"))) {
            throw new AssertionError("CI must provide " + what);
        }
        Assumptions.assumeTrue(present, "needs " + what);
    }
}
