package org.waypost.launcher;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.osgi.framework.Constants;

/** Boots a custom build with its own {@code waypost check}, which binds nothing. */
final class Trial {
    /** The innermost cause in a message of the resolver. */
    private static final Pattern UNRESOLVED =
            Pattern.compile(
                    "(?s).*missing requirement \\[(?<bundle>[^]]+)] (?<namespace>[\\w.]+);"
                            + " [^\\n]*?filter:=\"(?<filter>[^\"]*)\"");

    private static final Pattern PACKAGE = Pattern.compile("osgi\\.wiring\\.package=([^)]+)");

    private final Installation build;
    private final Installation source;

    Trial(Installation build, Installation source) {
        this.build = build;
        this.source = source;
    }

    /** {@code files} maps each configuration file to what the user calls it. */
    void run(Map<Path, String> files) throws Refusal, IOException, InterruptedException {
        List<String> command = new ArrayList<>();
        command.addAll(List.of("sh", build.home().resolve("bin/waypost").toString(), "check"));
        command.addAll(List.of("--state", build.home().resolve("no-state").toString()));
        files.keySet().forEach(file -> command.add(file.toString()));
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectOutput(ProcessBuilder.Redirect.DISCARD);
        // Karaf exits at once when a feature does not resolve, and leaves its files behind.
        builder.environment()
                .merge(
                        "WAYPOST_JAVA_OPTS",
                        "-D" + IdleComponents.REFUSE + "=true -Djava.io.tmpdir=.",
                        (given, ours) -> given + " " + ours);
        Process check = builder.directory(build.home().resolve("..").toFile()).start();
        String report = new String(check.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
        for (Map.Entry<Path, String> file : files.entrySet()) {
            report = report.replace(file.getKey().toString(), file.getValue());
        }
        if (check.waitFor() != 0) {
            throw new Refusal(
                    "this mix would not start, so no archive was written.\n" + explain(report));
        }
        System.err.print(report);
    }

    private String explain(String report) throws IOException {
        Matcher cause = UNRESOLVED.matcher(report);
        if (!cause.lookingAt()) {
            return report.replaceAll("(?m)^\\t.*\\n", "").strip();
        }
        String bundle = cause.group("bundle");
        String filter = cause.group("filter");
        Matcher wanted = PACKAGE.matcher(filter);
        if (!wanted.find()) {
            return bundle + " needs " + cause.group("namespace") + " " + filter;
        }
        return "%s needs the package %s, as in %s.\n  %s"
                .formatted(bundle, wanted.group(1), filter, adviceOn(wanted.group(1)));
    }

    private String adviceOn(String name) throws IOException {
        FeatureFile features = new FeatureFile(source);
        Pattern export = Pattern.compile("(^|,)" + Pattern.quote(name) + ";");
        for (String feature : features.names()) {
            for (Path jar : features.bundlesOf(List.of(feature))) {
                String exports =
                        OutsideBundle.headersOf(source.repository().resolve(jar))
                                .getValue(Constants.EXPORT_PACKAGE);
                if (exports != null && export.matcher(exports).find()) {
                    return new FeatureFile(build).names().contains(feature)
                            ? feature
                                    + " has another version of it. Build the plugin against this Waypost."
                            : "Add the feature " + feature + ".";
                }
            }
        }
        return "No feature has it. Add the jar of a bundle that exports it.";
    }
}
