package org.waypost.lab.scenario;

import static org.waypost.config.InfoText.quote;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.waypost.lab.input.IniFile;
import org.waypost.lab.input.Items;
import org.waypost.lab.input.LabException;
import org.waypost.lab.input.Text;
import org.waypost.lab.input.Values;
import org.waypost.lab.topology.Generators;
import org.waypost.lab.topology.Node;
import org.waypost.lab.topology.Topology;
import org.waypost.lab.topology.TopologyReader;

/** A scenario file, with what the command line adds to it. It yields a plan for each run. */
public final class Scenario {
    public static final int MOST_RUNS = 64;

    private static final int MOST_LINES = 1000;
    private static final List<String> SECTIONS =
            List.of("settings", "traffic", "events", "compare");
    private static final Pattern SETTING = Pattern.compile("([^ =:]+) ?[=: ](.*)");
    private static final Pattern EVENT =
            Pattern.compile("([^ ]+(?: (?i:ms|s|sec|min|h)(?= ))?) (.*)");

    private record Variant(String name, Map<String, Text> changes) {}

    private final IniFile file;
    private Settings settings = Settings.defaults();
    private List<Variant> variants = new ArrayList<>();
    private List<Text> topologies = List.of();

    public Scenario(IniFile file) {
        this.file = file;
        file.headers().forEach(header -> header.oneOf("a section of a scenario", SECTIONS));
        for (String section : SECTIONS) {
            if (file.lines(section).size() > MOST_LINES) {
                throw file.lines(section)
                        .get(MOST_LINES)
                        .problem("a section has at most " + MOST_LINES + " lines.");
            }
        }
        readSettings();
        file.lines("compare").forEach(this::addVariant);
        if (variants.isEmpty()) {
            variants.add(new Variant("", Map.of()));
        }
    }

    public static Scenario empty() {
        return new Scenario(IniFile.parse(Path.of(""), ""));
    }

    public static boolean isScenario(IniFile file) {
        return !file.has("nodes") && SECTIONS.stream().anyMatch(file::has);
    }

    private void readSettings() {
        Map<String, Text> given = new LinkedHashMap<>();
        for (Text line : file.lines("settings")) {
            Map.Entry<String, Text> setting = setting(line);
            Text first = given.putIfAbsent(setting.getKey(), setting.getValue());
            if (first != null) {
                throw line.problem(
                        quote(setting.getKey()) + " is set already, at " + first.origin() + ".");
            }
        }
        Text format = given.remove("format");
        if (format != null && !format.value().equals("1")) {
            throw format.problem(
                    "this version of Waypost reads format 1, not " + quote(format.value()) + ".");
        }
        Text list = given.remove("topology");
        if (list != null) {
            topologies = list.list().stream().map(this::besideFile).toList();
        }
        settings = settings.with(given);
    }

    private static Map.Entry<String, Text> setting(Text line) {
        Matcher parts = SETTING.matcher(line.value());
        if (!parts.matches()) {
            throw line.problem(quote(line.value()) + " is not of the form key=value.");
        }
        return Map.entry(
                line.part(parts.group(1)).lowerCase(),
                line.part(parts.group(2).strip().replaceFirst("^\"(.*)\"$", "$1")));
    }

    private Text besideFile(Text topology) {
        return Generators.describes(topology)
                ? topology
                : topology.part(file.path().resolveSibling(topology.value()).toString());
    }

    private void addVariant(Text line) {
        String[] parts = line.value().split(":", 2);
        String name = parts[0].strip();
        if (parts.length < 2 || name.isEmpty()) {
            throw line.problem(
                    "a line here is a name, a colon and settings, as in \"one path: next-hops=1\".");
        }
        if (variants.stream().anyMatch(variant -> variant.name().equalsIgnoreCase(name))) {
            throw line.problem(quote(name) + " names another run already.");
        }
        Map<String, Text> changes = new LinkedHashMap<>(new Items(line.part(parts[1])).asMap());
        changes.computeIfPresent("topology", (key, topology) -> besideFile(topology));
        settings.with(changes);
        variants.add(new Variant(name, changes));
    }

    /** Runs on these in place of the file's. */
    public void useTopologies(List<Text> given) {
        topologies = List.copyOf(given);
    }

    /** Takes {@code key=value} in place of the file's {@code [settings]}. */
    public void set(Text assignment) {
        Map.Entry<String, Text> setting = setting(assignment);
        if (setting.getKey().equals("topology")) {
            useTopologies(setting.getValue().list());
        } else {
            settings = settings.with(Map.ofEntries(setting));
        }
    }

    /** Takes {@code key=a,b}, and repeats every run with each value. */
    public void compare(Text assignment) {
        Map.Entry<String, Text> setting = setting(assignment);
        List<Text> values = setting.getValue().list().stream().distinct().toList();
        limitRuns(variants.size() * values.size());
        List<Variant> product = new ArrayList<>();
        for (Variant variant : variants) {
            for (Text value : values) {
                Map<String, Text> changes = new LinkedHashMap<>(variant.changes());
                changes.put(setting.getKey(), value);
                product.add(
                        new Variant(
                                joined(variant.name(), setting.getKey() + "=" + value.value()),
                                changes));
            }
        }
        variants = product;
    }

    /** Keeps only these lines of {@code [compare]}. */
    public void keepOnly(List<Text> names) {
        List<String> known =
                variants.stream().map(variant -> variant.name().toLowerCase(Locale.ROOT)).toList();
        variants =
                names.stream()
                        .map(
                                name ->
                                        variants.get(
                                                known.indexOf(
                                                        name.oneOf("a line of [compare]", known))))
                        .distinct()
                        .toList();
    }

    /** Checks everything that can be checked without starting a router. */
    public List<Plan> plans() {
        limitRuns(variants.size() * topologies.size());
        List<Plan> plans = new ArrayList<>();
        Map<String, Topology> loaded = new HashMap<>();
        for (int i = 0; i < Math.max(1, topologies.size()); i++) {
            for (Variant variant : variants) {
                Text own = variant.changes().get("topology");
                if (own == null && topologies.isEmpty()) {
                    throw new LabException(
                            file.path()
                                    + " names no topology. Give one before it on the command line, or under [settings].");
                }
                if (own == null || i == 0) {
                    Text source = own == null ? topologies.get(i) : own;
                    plans.add(
                            plan(
                                    variant,
                                    source,
                                    loaded.computeIfAbsent(
                                            source.value(), absent -> load(source))));
                }
            }
        }
        return plans;
    }

    private static void limitRuns(int runs) {
        if (runs > MOST_RUNS) {
            throw new LabException(
                    "a comparison has at most " + MOST_RUNS + " runs, not " + runs + ".");
        }
    }

    private static Topology load(Text source) {
        if (Generators.describes(source)) {
            return Generators.generate(source);
        }
        if (!Files.exists(Path.of(source.value()))) {
            throw source.problem(
                    "there is no file "
                            + quote(source.value())
                            + ". A topology is a file, line:N, ring:N, grid:WxH or internet:N.");
        }
        return TopologyReader.read(IniFile.read(Path.of(source.value())));
    }

    private Plan plan(Variant variant, Text source, Topology original) {
        Settings chosen = settings.with(variant.changes());
        Topology topology = original.withQuality(chosen::adjust);
        if (chosen.routing() == Routing.HYPERBOLIC) {
            topology.requirePositions();
        }
        Optional<Node> reserved = topology.node("nlsr");
        if (chosen.routing().isNlsr() && reserved.isPresent()) {
            throw new LabException(
                    reserved.get().origin()
                            + ": NLSR's trust rules do not allow a router named \"nlsr\".");
        }
        String topologyName =
                Generators.describes(source)
                        ? source.lowerCase()
                        : String.valueOf(Path.of(source.value()).getFileName());
        String name =
                variant.name().isEmpty() || topologies.size() > 1
                        ? joined(topologyName, variant.name())
                        : variant.name();
        List<Flow> flows =
                file.lines("traffic").stream()
                        .map(
                                line ->
                                        Flow.parse(
                                                line,
                                                topology,
                                                end(chosen, line),
                                                chosen.keysOf(Settings.TRAFFIC)))
                        .toList();
        return new Plan(name, topologyName, topology, chosen, flows, events(topology, chosen));
    }

    private static String joined(String first, String second) {
        return first.isEmpty() || second.isEmpty() ? first + second : first + ", " + second;
    }

    private static Duration end(Settings chosen, Text line) {
        return chosen.duration()
                .orElseThrow(
                        () -> line.problem("traffic and events need a duration under [settings]."));
    }

    private List<Plan.Event> events(Topology topology, Settings chosen) {
        List<Map.Entry<Plan.Event, Text>> events = new ArrayList<>();
        for (Text line : file.lines("events")) {
            Matcher parts = EVENT.matcher(line.value());
            if (!parts.matches()) {
                throw line.problem("an event is a time and what happens, as in \"60s cut a:b\".");
            }
            Duration time =
                    Values.time(
                            "the event's time",
                            line.part(parts.group(1)),
                            chosen.startWithin(),
                            end(chosen, line));
            events.add(
                    Map.entry(
                            new Plan.Event(time, Change.parse(line.part(parts.group(2)), topology)),
                            line));
        }
        events.sort(Comparator.comparing(event -> event.getKey().time()));
        Faults faults = new Faults();
        events.forEach(
                event ->
                        faults.apply(event.getKey().change())
                                .ifPresent(
                                        cause -> {
                                            throw event.getValue().problem(cause);
                                        }));
        return events.stream().map(Map.Entry::getKey).toList();
    }
}
