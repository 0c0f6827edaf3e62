package org.waypost.launcher;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.osgi.framework.Constants;
import org.waypost.api.config.Suggestions;
import org.waypost.config.InfoText;

/** {@code waypost assemble}: this installation, less what was not asked for, plus outside jars. */
final class Assemble {
    static final String OUTPUT = "--output";

    private static final String SUFFIX = ".tar.gz";
    private static final List<String> COPIED = List.of("bin", "docs", "etc", "lib", "system");

    /** Without these {@code waypost run} never gets ready. */
    private static final List<String> ESSENTIAL =
            List.of("waypost-boot", "waypost-management-status");

    private final Installation source;
    private final FeatureFile available;
    private final List<String> chosen = new ArrayList<>();
    private final List<OutsideBundle> outside = new ArrayList<>();

    private Assemble(Installation source) throws IOException {
        this.source = source;
        available = new FeatureFile(source);
    }

    /** Lets options follow the features too. */
    static List<String> optionsFirst(List<String> given) {
        List<String> options = new ArrayList<>();
        List<String> words = new ArrayList<>();
        boolean valueIsNext = false;
        for (String word : given) {
            (valueIsNext || word.startsWith("-") ? options : words).add(word);
            valueIsNext = !valueIsNext && word.startsWith("-") && !word.contains("=");
        }
        options.add(valueIsNext ? "" : "--");
        options.addAll(words);
        return options;
    }

    static int run(Installation installation, Arguments arguments)
            throws Refusal, IOException, InterruptedException {
        Assemble build = new Assemble(installation);
        build.choose(arguments.words());
        Path output = arguments.option(OUTPUT).orElse(Path.of("waypost-custom" + SUFFIX));
        String name = String.valueOf(output.getFileName());
        if (!name.matches("\\w[\\w.+-]*\\.tar\\.gz")) {
            throw Refusal.usage(
                    OUTPUT + " takes a file with a name such as edge-1.0" + SUFFIX + ".");
        }
        Path directory = requireNonNull(output.toAbsolutePath().getParent());
        if (!Files.isDirectory(directory) || !Files.isWritable(directory)) {
            throw new Refusal(directory + " is not a directory that this user can write to.");
        }
        Path scratch = Files.createTempDirectory("waypost-assemble");
        Runtime.getRuntime().addShutdownHook(new Thread(() -> discard(scratch)));
        Path home = scratch.resolve(name.substring(0, name.length() - SUFFIX.length()));
        Installation target = new Installation(home);
        build.layOut(target);
        new Trial(target, installation).run(build.configure(target, arguments).files());
        Tarball.write(home, output);
        System.out.printf(
                "Wrote %s (%d MB). Unpack it, and run %s/bin/waypost run%n",
                InfoText.printable(output.toString()),
                Files.size(output) / 1_000_000,
                home.getFileName());
        return 0;
    }

    private static void discard(Path scratch) {
        try {
            FileTrees.delete(scratch);
        } catch (IOException e) {
            System.err.println("warning: " + scratch + " was not removed: " + Refusal.describe(e));
        }
    }

    private void choose(List<String> words) throws Refusal, IOException {
        List<String> names = available.names();
        String listing = "\n  Features: " + String.join(" ", new TreeSet<>(names));
        for (String word : words) {
            if (word.endsWith(".jar")) {
                outside.add(OutsideBundle.read(Path.of(word)));
            } else if (names.contains(word)) {
                chosen.add(word);
            } else {
                String meant = word.startsWith("waypost") ? word : "waypost-" + word;
                throw new Refusal(
                        InfoText.quote(word)
                                + " is neither a feature of this installation nor a .jar file."
                                + Suggestions.didYouMean(meant, names)
                                + listing);
            }
        }
        if (chosen.isEmpty()) {
            throw Refusal.usage("assemble needs a feature, such as waypost-minimal." + listing);
        }
        Set<String> included = available.closure(chosen);
        List<String> missing = ESSENTIAL.stream().filter(f -> !included.contains(f)).toList();
        if (!missing.isEmpty()) {
            throw new Refusal(
                    "a router cannot start without "
                            + String.join(" and ", missing)
                            + ". Add that, or start from waypost-minimal.");
        }
        refuseTwins(included);
    }

    private void refuseTwins(Set<String> included) throws Refusal, IOException {
        Map<String, String> owners = new HashMap<>();
        for (String feature : included) {
            for (Path jar : available.bundlesOf(List.of(feature))) {
                String name =
                        OutsideBundle.headersOf(source.repository().resolve(jar))
                                .getValue(Constants.BUNDLE_SYMBOLICNAME);
                owners.put(String.valueOf(name).replaceFirst(";.*", ""), "the feature " + feature);
            }
        }
        for (OutsideBundle bundle : outside) {
            String other = owners.put(bundle.symbolicName(), bundle.jar().toString());
            if (other != null) {
                throw new Refusal(
                        "%s and %s both hold the bundle %s. Leave one out."
                                .formatted(other, bundle.jar(), bundle.symbolicName()));
            }
        }
    }

    private void layOut(Installation target) throws IOException {
        for (String directory : COPIED) {
            FileTrees.copy(source.home().resolve(directory), target.home().resolve(directory));
        }
        Files.copy(source.home().resolve("VERSION"), target.home().resolve("VERSION"));

        FeatureFile features = new FeatureFile(target);
        Set<String> included = available.closure(chosen);
        features.retain(included);
        Set<Path> unwanted = new HashSet<>(available.bundlesOf(available.names()));
        unwanted.removeAll(available.bundlesOf(included));
        for (Path jar : unwanted) {
            // File.delete refuses a directory that is not empty, which ends the climb.
            Path place = target.repository().resolve(jar);
            while (place != null && place.toFile().delete()) {
                place = place.getParent();
            }
        }
        Set<String> boot = available.withoutSets(chosen);
        for (OutsideBundle bundle : outside) {
            Path copy = target.repository().resolve(FeatureFile.pathOf(bundle.url()));
            Files.createDirectories(requireNonNull(copy.getParent()));
            Files.copy(bundle.jar(), copy);
            features.add(bundle.symbolicName(), bundle.version().toString(), bundle.url());
            boot.add(bundle.symbolicName());
        }
        features.save();
        setBootFeatures(target.etc().resolve("org.apache.karaf.features.cfg"), boot);
    }

    /** Karaf's own boot features stay. */
    private void setBootFeatures(Path file, Set<String> ours) throws IOException {
        Properties settings = new Properties();
        try (var in = Files.newInputStream(file)) {
            settings.load(in);
        }
        Stream<String> karafs =
                Stream.of(settings.getProperty("featuresBoot", "").split("\\s*,\\s*", -1))
                        .filter(entry -> !available.names().contains(entry.split("/", -1)[0]));
        settings.setProperty(
                "featuresBoot", String.join(", ", Stream.concat(karafs, ours.stream()).toList()));
        try (var out = Files.newOutputStream(file)) {
            settings.store(out, null);
        }
    }

    private CustomConfig configure(Installation target, Arguments arguments)
            throws IOException, Refusal {
        CustomConfig config = new CustomConfig(target);
        Optional<Path> forwarderFile = arguments.option(Waypost.CONFIG);
        if (forwarderFile.isPresent()) {
            config.useForwarderFile(forwarderFile.get());
        } else {
            Set<String> leftOut = new HashSet<>(available.names());
            leftOut.removeAll(available.closure(chosen));
            config.useDefault(source, leftOut);
        }
        config.useRoutingFile(arguments.option(Waypost.NLSR));
        return config;
    }
}
