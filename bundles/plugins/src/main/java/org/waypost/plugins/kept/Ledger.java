package org.waypost.plugins.kept;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.waypost.plugins.bundle.TextFile;

/**
 * How a router differs from its installation.
 *
 * @param features added ones, as {@code name/version}
 * @param removedFeatures the names of boot features
 */
record Ledger(
        List<String> repositories,
        List<String> features,
        List<String> removedFeatures,
        List<KeptBundle> bundles) {

    /**
     * A bundle whose jar is not the installation's.
     *
     * @param id good only as long as the framework's cache
     * @param location where its feature or its first installation says that it comes from
     * @param byHand whether it has been updated from somewhere else since
     */
    record KeptBundle(long id, String location, boolean byHand, boolean started) {
        private String key() {
            return UUID.nameUUIDFromBytes(location.getBytes(StandardCharsets.UTF_8)).toString();
        }

        /** Karaf would update a bundle from any other kind of URL at every change of features. */
        String url() {
            return "mvn:kept/" + key() + "/0";
        }

        Path jarIn(Path repository) {
            return repository.resolve(Path.of("kept", key(), "0", key() + "-0.jar"));
        }
    }

    static TextFile fileIn(Path directory) {
        return new TextFile(directory.resolve("installed"), "waypost-plugins 1");
    }

    static Ledger read(TextFile file) throws IOException {
        Ledger ledger =
                new Ledger(
                        new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        for (List<String> fields : file.read()) {
            try {
                switch (fields.get(0)) {
                    case "repository" -> ledger.repositories.add(fields.get(1));
                    case "feature" -> ledger.features.add(fields.get(1));
                    case "removed" -> ledger.removedFeatures.add(fields.get(1));
                    case "bundle" ->
                            ledger.bundles.add(
                                    new KeptBundle(
                                            Long.parseLong(fields.get(1)),
                                            fields.get(2),
                                            fields.get(3).equals("updated"),
                                            fields.get(4).equals("started")));
                    default -> throw new IllegalArgumentException();
                }
            } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
                throw new IOException(
                        file.path() + " has a damaged line: " + String.join(" ", fields), e);
            }
        }
        return ledger;
    }

    void write(TextFile file) throws IOException {
        List<List<String>> records = new ArrayList<>();
        repositories.forEach(uri -> records.add(List.of("repository", uri)));
        features.forEach(id -> records.add(List.of("feature", id)));
        removedFeatures.forEach(name -> records.add(List.of("removed", name)));
        for (KeptBundle bundle : bundles) {
            records.add(
                    List.of(
                            "bundle",
                            String.valueOf(bundle.id),
                            bundle.location,
                            bundle.byHand ? "updated" : "installed",
                            bundle.started ? "started" : "stopped"));
        }
        file.write(records);
    }
}
