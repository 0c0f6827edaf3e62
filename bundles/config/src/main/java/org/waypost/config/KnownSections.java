package org.waypost.config;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * The sections of NFD's and NLSR's files, which are no mistake even when their plugin is absent.
 */
final class KnownSections {
    /** The order of commits: who may command the router is settled before anything listens. */
    private static final List<String> ORDER =
            List.of(
                    "nfd.general",
                    "nfd.log",
                    "nfd.forwarder",
                    "nfd.tables",
                    "nfd.authorizations",
                    "nfd.rib",
                    "nfd.face_system.general",
                    "nfd.face_system",
                    "nfd");

    private static final Map<String, Set<String>> CHILDREN =
            Map.of(
                    "nfd",
                    Set.of(
                            "general",
                            "log",
                            "forwarder",
                            "tables",
                            "face_system",
                            "authorizations",
                            "rib",
                            "routing",
                            "saved",
                            "dashboard"),
                    "nfd.routing",
                    Set.of("static", "dvr"),
                    "nfd.face_system",
                    Set.of("general", "unix", "tcp", "udp", "ether", "websocket"),
                    "nfd.rib",
                    Set.of(
                            "localhost_security",
                            "localhop_security",
                            "prefix_announcement_validation",
                            "auto_prefix_propagate",
                            "readvertise_nlsr"),
                    "nlsr",
                    Set.of("general", "neighbors", "hyperbolic", "fib", "advertising", "security"));

    private KnownSections() {}

    /** {@code block} is a file's role and the keys that lead to the block, joined by dots. */
    static Set<String> inside(String block) {
        return new TreeSet<>(CHILDREN.getOrDefault(block, Set.of()));
    }

    static int rank(String section) {
        for (int i = 0; i < ORDER.size(); i++) {
            if (section.equals(ORDER.get(i)) || section.startsWith(ORDER.get(i) + ".")) {
                return i;
            }
        }
        return ORDER.size();
    }

    /** A sentence to append that says what to install; empty if there is no one answer. */
    static String remedy(String block, String key) {
        if (block.equals("nfd.face_system") && !key.equals("general")) {
            return " Install the feature waypost-transport-" + key + ".";
        }
        if (block.equals("nfd") && key.equals("dashboard")) {
            return " Install the feature waypost-dashboard.";
        }
        if (block.equals("nfd.routing")) {
            return " Install the feature waypost-routing-" + key + ".";
        }
        if (key.equals("auto_prefix_propagate") || key.equals("readvertise_nlsr")) {
            return " Install the feature waypost-routing-readvertise.";
        }
        return "";
    }
}
