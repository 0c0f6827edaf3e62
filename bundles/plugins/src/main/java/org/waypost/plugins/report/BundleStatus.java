package org.waypost.plugins.report;

import java.nio.file.Path;
import java.util.Optional;
import org.osgi.framework.Bundle;
import org.waypost.plugins.bundle.Identity;
import org.waypost.plugins.bundle.Succession;

/**
 * How a plugin's bundle, or a file that is none, is doing.
 *
 * @param state what to show if nothing that it publishes has a state of its own
 */
public record BundleStatus(
        Optional<Long> id,
        String name,
        String version,
        String source,
        String state,
        Optional<String> error) {

    public static BundleStatus of(
            Bundle bundle, Succession succession, Optional<Path> deployedFrom) {
        Optional<String> problem = succession.problemOf(bundle);
        String state;
        if (problem.isPresent()) {
            state = "failed";
        } else if (succession.successorOf(bundle).isPresent()) {
            state = "superseded";
        } else {
            state = bundle.getState() == Bundle.ACTIVE ? "active" : "stopped";
        }
        return new BundleStatus(
                Optional.of(bundle.getBundleId()),
                Identity.of(bundle).name(),
                bundle.getVersion().toString(),
                deployedFrom.map(Path::toString).orElse(Succession.sourceOf(bundle)),
                state,
                problem.or(() -> succession.undoneUpdateOf(bundle)));
    }

    public boolean hasFailed() {
        return state.equals("failed");
    }

    String kind() {
        return id.isPresent() ? "bundle" : "file";
    }

    public static BundleStatus ofRefused(Path file, String cause) {
        return new BundleStatus(
                Optional.empty(),
                "deploy/" + file.getFileName(),
                "",
                file.toString(),
                "failed",
                Optional.of(cause));
    }
}
