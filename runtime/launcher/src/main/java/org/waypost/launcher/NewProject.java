package org.waypost.launcher;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.lang.model.SourceVersion;
import org.waypost.api.config.Suggestions;
import org.waypost.config.InfoText;

/** {@code waypost new}: a plugin's Maven project, from the templates in {@code sdk/}. */
final class NewProject {
    /**
     * A kind of plugin.
     *
     * @param library the bundle that it compiles against
     * @param family what our own plugins of this kind have in their symbolic names
     */
    private record Kind(String classSuffix, String library, String family) {}

    private static final Map<String, Kind> KINDS =
            new TreeMap<>(
                    Map.of(
                            "strategy", new Kind("Strategy", "api", "strategy"),
                            "cache-policy", new Kind("CachePolicy", "api", "cache"),
                            "transport", new Kind("Transport", "io", "transport"),
                            "routing", new Kind("Routing", "client", "routing")));
    private static final Pattern NAME = Pattern.compile("(?=.{1,32}$)[a-z][a-z0-9]*(-[a-z0-9]+)*");
    private static final Pattern PLACEHOLDER = Pattern.compile("\\{\\{(\\w+)}}");
    private static final int FIRST_ORIGIN = 1000;
    private static final int ORIGINS = 9000;

    private final Path templates;
    private final Map<String, String> values;

    private NewProject(Path templates, Map<String, String> values) {
        this.templates = templates;
        this.values = values;
    }

    static int run(Installation installation, List<String> words) throws Refusal, IOException {
        String kinds = String.join(", ", KINDS.keySet());
        if (words.size() != 2) {
            throw Refusal.usage("new needs a kind (" + kinds + ") and a name.");
        }
        String kindName = words.get(0);
        Kind kind = KINDS.get(kindName);
        if (kind == null) {
            throw Refusal.usage(
                    InfoText.quote(kindName)
                            + " is not a kind of plugin."
                            + Suggestions.didYouMean(kindName, KINDS.keySet())
                            + " Kinds: "
                            + kinds);
        }
        Path project = Path.of(words.get(1));
        String name = checkedName(project, kind, installation);
        Path sdk = installation.home().resolve("sdk");
        if (!Files.isDirectory(sdk)) {
            throw new Refusal(
                    "a custom build has no sdk/. Use the distribution that it came from.");
        }
        if (Files.isRegularFile(project) || (Files.exists(project) && !isEmpty(project))) {
            throw new Refusal(project + " exists already. Nothing was changed.");
        }
        new NewProject(sdk.resolve("templates"), values(kindName, kind, name, sdk))
                .write(kindName, project);
        return 0;
    }

    private static String checkedName(Path project, Kind kind, Installation installation)
            throws Refusal {
        String name = String.valueOf(project.toAbsolutePath().normalize().getFileName());
        if (!NAME.matcher(name).matches()) {
            throw Refusal.usage(
                    InfoText.quote(name)
                            + " cannot name a plugin. Use up to 32 lower-case letters, digits and"
                            + " single hyphens, starting with a letter.");
        }
        String shipped = "org/waypost/org.waypost." + kind.family() + "." + name;
        if (Files.exists(installation.repository().resolve(shipped))) {
            throw new Refusal("Waypost has a plugin " + name + " already. Choose another name.");
        }
        return name;
    }

    private static boolean isEmpty(Path directory) throws IOException {
        try (var entries = Files.list(directory)) {
            return entries.findAny().isEmpty();
        }
    }

    private static Map<String, String> values(String kindName, Kind kind, String name, Path sdk) {
        String word = name.replace("-", "");
        String camel =
                Pattern.compile("(?:^|-)(.)")
                        .matcher(name)
                        .replaceAll(start -> start.group(1).toUpperCase(Locale.ROOT));
        return Map.of(
                "kind",
                kindName,
                "name",
                name,
                "word",
                word,
                "package",
                "org.example." + word + (SourceVersion.isKeyword(word) ? "_" : ""),
                "Class",
                camel + kind.classSuffix(),
                "library",
                kind.library(),
                "origin",
                String.valueOf(FIRST_ORIGIN + Math.floorMod(name.hashCode(), ORIGINS)),
                "repository",
                sdk.resolve("repository").toUri().toASCIIString().replace("&", "%26"));
    }

    private void write(String kind, Path project) throws IOException {
        String type = fill("{{package}}/{{Class}}").replace('.', '/');
        Path source = project.resolve("src/main/java/" + type + ".java");
        copy("pom.xml", project.resolve("pom.xml"));
        copy(kind + "/Plugin.java", source);
        copy(kind + "/Test.java", project.resolve("src/test/java/" + type + "Test.java"));
        Files.writeString(project.resolve(".gitignore"), "target/\n");
        System.out.println("Made " + InfoText.printable(source.toString()) + " and its test.");
        System.out.println(
                fill(
                        "Build it with  mvn package  and copy target/{{name}}-1.0.0.jar to deploy/"
                                + " in the router's state directory."));
        System.out.print(fill(Files.readString(templates.resolve(kind + "/use.txt"))));
    }

    private void copy(String template, Path file) throws IOException {
        Files.createDirectories(requireNonNull(file.toAbsolutePath().getParent()));
        Files.writeString(file, fill(Files.readString(templates.resolve(template))));
    }

    private String fill(String text) {
        return PLACEHOLDER
                .matcher(text)
                .replaceAll(
                        key -> Matcher.quoteReplacement(requireNonNull(values.get(key.group(1)))));
    }
}
