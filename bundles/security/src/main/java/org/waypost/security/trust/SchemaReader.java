package org.waypost.security.trust;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.waypost.api.config.ConfigNode;
import org.waypost.api.config.Location;
import org.waypost.security.Certificate;
import org.waypost.security.KeyException;

/** Reads the entries of a validator section, and the anchor files that they name. */
final class SchemaReader {
    private static final Pattern PERIOD = Pattern.compile("(?i)(\\d{1,9}) ?([hms])");

    private final Fields.Report problems;
    private final Fields.Report warnings;
    private final List<Certificate> anchors = new ArrayList<>();
    private final Map<AnchorSource, List<Certificate>> refreshed = new LinkedHashMap<>();
    private boolean acceptsAny;
    private boolean failed;

    SchemaReader(Fields.Report problems, Fields.Report warnings) {
        this.problems =
                (where, message) -> {
                    failed = true;
                    problems.add(where, message);
                };
        this.warnings = warnings;
    }

    TrustSchema read(List<ConfigNode> entries) {
        if (entries.isEmpty()) {
            return TrustSchema.NONE;
        }
        ConfigNode section = new ConfigNode("validator", "", entries, entries.get(0).location());
        Fields fields = new Fields(section, problems).allowing("rule", "trust-anchor");
        List<Rule> rules =
                fields.all("rule").stream().map(fields::inside).map(RuleReader::rule).toList();
        fields.all("trust-anchor").forEach(node -> anchor(fields.inside(node)));
        // A rule that lost its filter would cover more than was meant.
        return failed ? TrustSchema.NONE : new TrustSchema(acceptsAny, rules, anchors, refreshed);
    }

    private void anchor(Fields anchor) {
        switch (anchor.keyword("type", List.of("file", "dir", "base64", "any")).orElse("")) {
            case "any" -> {
                anchor.allowing("type");
                acceptsAny = true;
            }
            case "base64" ->
                    anchor.allowing("type", "base64-string")
                            .value("base64-string", SchemaReader::certificate)
                            .ifPresent(anchors::add);
            case "file" -> onDisk(anchor, "file-name", false);
            case "dir" -> onDisk(anchor, "dir", true);
            default -> anchor.allowing("type", "file-name", "dir", "base64-string", "refresh");
        }
    }

    private void onDisk(Fields anchor, String key, boolean isDirectory) {
        anchor.allowing("type", key, "refresh");
        Optional<Duration> refresh =
                anchor.has("refresh")
                        ? anchor.value("refresh", SchemaReader::period)
                        : Optional.empty();
        Location where = anchor.has(key) ? anchor.all(key).get(0).location() : anchor.location();
        Optional<Path> path = anchor.value(key, where::resolve);
        if (path.isEmpty()) {
            return;
        }
        // A file that is read again may yet appear, and a directory may hold other files.
        Fields.Report report = isDirectory || refresh.isPresent() ? warnings : problems;
        List<Certificate> found =
                AnchorSource.load(
                        path.get(),
                        isDirectory,
                        fault -> report.add(where, "trust anchor " + fault));
        if (refresh.isPresent()) {
            refreshed.put(new AnchorSource(path.get(), isDirectory, refresh.get()), found);
        } else {
            anchors.addAll(found);
        }
    }

    private static Certificate certificate(String base64) {
        try {
            return Certificate.parse(base64.getBytes(StandardCharsets.UTF_8));
        } catch (KeyException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }

    private static Duration period(String text) {
        Matcher period = PERIOD.matcher(text);
        if (!period.matches()) {
            throw new IllegalArgumentException("not a whole number with h, m or s, such as 10m.");
        }
        Duration length = Duration.parse("PT" + period.group(1) + period.group(2));
        return length.isZero() ? Duration.ofHours(1) : length;
    }
}
