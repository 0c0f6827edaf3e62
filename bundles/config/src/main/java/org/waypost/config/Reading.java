package org.waypost.config;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.config.ConfigChange;
import org.waypost.api.config.ConfigException;
import org.waypost.api.config.ConfigSection;
import org.waypost.api.config.Location;

/** One pass of the owners over the files: read, then prepare, then commit or abandon. */
final class Reading {
    private static final Logger LOG = LoggerFactory.getLogger(Reading.class);

    private record Pending(ConfigChange change, String section, Location location) {}

    private final Findings findings = new Findings();
    private final Map<String, Block> files = new LinkedHashMap<>();
    private final List<ConfigSection> owners;
    private final List<Pending> changes = new ArrayList<>();

    Reading(List<ConfigFile> given, List<ConfigSection> allOwners) {
        for (ConfigFile file : given) {
            if (files.put(file.role(), Block.of(file, findings)) != null) {
                throw new IllegalArgumentException("two files of the kind " + file.role());
            }
        }
        owners = allOwners.stream().filter(owner -> files.containsKey(owner.file())).toList();
        owners.forEach(this::sectionOf);
    }

    void readAll() throws ConfigException {
        owners.forEach(this::read);
        Block forwarder = files.get(ConfigSection.FORWARDER_FILE);
        if (forwarder != null) {
            Block unfinished = forwarder.section("face_system.netdev_bound");
            if (!unfinished.entries().isEmpty()) {
                findings.problem(
                        unfinished.location(),
                        "netdev_bound works only when empty, as in NFD. Remove its rules.");
            }
        }
        files.values().forEach(file -> file.reportUnknownKeys(true));
        findings.throwIfProblems();
    }

    void readOnly(ConfigSection newcomer) throws ConfigException {
        if (!owners.contains(newcomer)) {
            return;
        }
        // Those who share its section read too, so that their keys are not taken for mistakes.
        for (ConfigSection owner : owners) {
            if (!owner.equals(newcomer) && sectionOf(owner).equals(sectionOf(newcomer))) {
                read(owner);
            }
        }
        changes.clear();
        findings.clear();
        read(newcomer);
        sectionOf(newcomer).reportUnknownKeys(false);
        findings.throwIfProblems();
    }

    void apply() throws ConfigException {
        List<Pending> prepared = new ArrayList<>();
        List<String> failures = new ArrayList<>();
        for (Pending pending : changes) {
            try {
                pending.change().prepare();
                prepared.add(0, pending);
            } catch (ConfigException e) {
                failures.add(String.valueOf(e.getMessage()));
            } catch (RuntimeException | LinkageError e) {
                failures.add(pending.location() + ": " + bug(pending.section(), e));
            }
        }
        if (!failures.isEmpty()) {
            prepared.forEach(pending -> finish(pending, pending.change()::abandon));
            throw new ConfigException(InfoText.printable(String.join("\n", failures)));
        }
        changes.forEach(pending -> finish(pending, pending.change()::commit));
    }

    List<String> warnings() {
        return findings.warnings();
    }

    ConfigReport report() {
        InfoWriter out = new InfoWriter();
        for (Block file : files.values()) {
            out.comment(file.location().toString());
            file.describe(out);
        }
        return new ConfigReport(out.toString(), warnings());
    }

    private void read(ConfigSection owner) {
        Block section = sectionOf(owner);
        try {
            changes.add(new Pending(owner.read(section), owner.path(), section.location()));
        } catch (RuntimeException | LinkageError e) {
            section.entries();
            if (section.isPresent()) {
                findings.problem(section.location(), bug(owner.path(), e));
            } else {
                // The file asks nothing of it, so its fault is no reason to refuse the file.
                findings.warning(section.location(), bug(owner.path(), e));
            }
        }
    }

    private Block sectionOf(ConfigSection owner) {
        return Objects.requireNonNull(files.get(owner.file())).section(owner.path());
    }

    private void finish(Pending pending, Runnable step) {
        try {
            step.run();
        } catch (RuntimeException | LinkageError e) {
            findings.warning(pending.location(), bug(pending.section(), e));
        }
    }

    private static String bug(String section, Throwable cause) {
        LOG.error("The owner of the section \"{}\" failed", section, cause);
        return "the plugin that owns " + InfoText.quote(section) + " failed: " + cause;
    }
}
