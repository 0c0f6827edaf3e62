package org.waypost.routing.nlsr.config;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.waypost.api.config.ConfigBlock;
import org.waypost.api.config.ConfigNode;
import org.waypost.api.config.Location;
import org.waypost.api.config.Suggestions;
import org.waypost.api.face.FaceUri;
import org.waypost.api.routing.calculator.Topology;
import org.waypost.api.table.Fib;
import org.waypost.packet.Name;
import org.waypost.routing.nlsr.config.NlsrSettings.General;
import org.waypost.routing.nlsr.config.NlsrSettings.Hello;
import org.waypost.routing.nlsr.config.NlsrSettings.Mode;
import org.waypost.routing.nlsr.config.NlsrSettings.NeighbourSettings;
import org.waypost.routing.nlsr.config.NlsrSettings.Security;
import org.waypost.routing.nlsr.config.NlsrSettings.Timers;
import org.waypost.routing.nlsr.lsa.LsaType;
import org.waypost.routing.nlsr.lsa.NameLsaForm;
import org.waypost.routing.nlsr.state.Storage;
import org.waypost.security.Certificate;
import org.waypost.security.KeyException;
import org.waypost.security.trust.TrustSchema;

/**
 * Reads nlsr.conf, in the form of release 24.08 or the current one. Whatever NLSR passes over is a
 * warning here. The result means nothing if a problem was recorded.
 */
public final class SettingsReader {
    /** Leaves room below the depth of a route for {@code nlsr/KEY/<id>}. */
    private static final int DEEPEST_ROUTER_NAME = Fib.MAX_DEPTH - 4;

    private static final double DEFAULT_LINK_COST = 10;
    private static final List<String> SECURITY_KEYS =
            List.of("validator", "prefix-update-validator", "cert-to-publish");

    private final ConfigBlock file;
    private final Storage storage;
    private final Map<Name, Long> advertised = new LinkedHashMap<>();
    private final Set<NameLsaForm> formsWritten = EnumSet.noneOf(NameLsaForm.class);

    private SettingsReader(ConfigBlock file, Storage storage) {
        this.file = file.tolerateUnknownKeys();
        this.storage = storage;
    }

    public static NlsrSettings read(ConfigBlock file, Storage storage) {
        return new SettingsReader(file, storage).read();
    }

    private NlsrSettings read() {
        ConfigBlock general = section("general");
        ConfigBlock neighbours = section("neighbors");
        ConfigBlock hyperbolic = section("hyperbolic");
        ConfigBlock fib = section("fib");
        file.blocks("advertising").forEach(block -> block.entries().forEach(this::advertise));
        General read = general(general);
        Mode mode =
                switch (hyperbolic.choice("state", "off", List.of("off", "on", "dry-run"))) {
                    case "on" -> Mode.HYPERBOLIC;
                    case "dry-run" -> Mode.DRY_RUN;
                    default -> Mode.LINK_STATE;
                };
        return new NlsrSettings(
                read,
                hello(neighbours),
                neighbours(neighbours, read.names().router()),
                mode,
                coordinates(hyperbolic, mode),
                number(fib, "max-faces-per-prefix", 0, 0, 60),
                seconds(fib, "routing-calc-interval", 15, 0, 15),
                Collections.unmodifiableMap(advertised),
                security(section("security")));
    }

    private ConfigBlock section(String key) {
        return file.block(key).tolerateUnknownKeys().firstWins();
    }

    private General general(ConfigBlock block) {
        Name network = required(block, "network", SettingsReader::name).orElse(Name.ROOT);
        Name router =
                network.append(required(block, "site", SettingsReader::name).orElse(Name.ROOT))
                        .append(required(block, "router", SettingsReader::name).orElse(Name.ROOT));
        if (router.size() > DEEPEST_ROUTER_NAME) {
            block.problem(
                    block.location("router"),
                    "network, site and router have at most "
                            + DEEPEST_ROUTER_NAME
                            + " components together.");
        }
        int refresh = number(block, "lsa-refresh-time", 1800, 240, 7200);
        return new General(
                new NlsrNames(network, router),
                Duration.ofSeconds(refresh),
                seconds(block, "router-dead-interval", 2 * refresh, refresh + 1, Integer.MAX_VALUE),
                seconds(block, "lsa-interest-lifetime", 4, 1, 60),
                block.text("sync-protocol", "psync").toLowerCase(Locale.ROOT),
                Duration.ofMillis(number(block, "sync-interest-lifetime", 60_000, 1000, 120_000)),
                stateDirectory(block),
                form(block),
                block.choice("timers", "fast", List.of("fast", "nlsr")).equals("fast")
                        ? Timers.FAST
                        : Timers.NLSR);
    }

    private Path stateDirectory(ConfigBlock block) {
        Location where = block.location("state-dir");
        Optional<Path> given = block.parsed("state-dir", where::resolve);
        given.flatMap(storage::faultOfDirectory)
                .ifPresent(
                        fault ->
                                block.problem(
                                        where,
                                        "state-dir "
                                                + fault
                                                + ". Without this key the router's own state directory is used."));
        return given.orElseGet(storage::defaultDirectory);
    }

    private NameLsaForm form(ConfigBlock block) {
        NameLsaForm old = NameLsaForm.RELEASE_24_08;
        NameLsaForm written = formsWritten.equals(Set.of(old)) ? old : NameLsaForm.CURRENT;
        List<String> words = Stream.of(NameLsaForm.values()).map(Object::toString).toList();
        String chosen = block.choice("name-lsa-form", written.toString(), words);
        NameLsaForm form = chosen.equals(old.toString()) ? old : NameLsaForm.CURRENT;
        if (form == old && advertised.values().stream().anyMatch(cost -> cost != 0)) {
            block.warning(
                    block.location("name-lsa-form"),
                    "the 24.08 form cannot carry the costs of prefixes.");
        }
        return form;
    }

    private static Hello hello(ConfigBlock block) {
        // Face events make polling needless.
        number(block, "face-dataset-fetch-tries", 3, 1, 10);
        number(block, "face-dataset-fetch-interval", 3600, 1800, 5400);
        return new Hello(
                number(block, "hello-retries", 3, 1, 15),
                seconds(block, "hello-timeout", 1, 1, 15),
                seconds(block, "hello-interval", 60, 30, 90),
                seconds(block, "adj-lsa-build-interval", 10, 0, 30));
    }

    private static List<NeighbourSettings> neighbours(ConfigBlock section, Name self) {
        Map<Name, NeighbourSettings> byName = new LinkedHashMap<>();
        for (ConfigBlock block : section.blocks("neighbor")) {
            block.tolerateUnknownKeys().firstWins();
            Optional<Name> name = required(block, "name", SettingsReader::name);
            Optional<FaceUri> uri = required(block, "face-uri", FaceUri::parse);
            double cost =
                    block.parsed("link-cost", SettingsReader::nonNegative)
                            .orElse(DEFAULT_LINK_COST);
            if (name.isEmpty() || uri.isEmpty()) {
                continue;
            }
            if (name.get().equals(self)) {
                block.warning(
                        block.location("name"), self + " is this router; the neighbor is ignored.");
            } else if (byName.putIfAbsent(
                            name.get(), new NeighbourSettings(name.get(), uri.get(), cost))
                    != null) {
                block.warning(
                        block.location("name"),
                        name.get() + " is listed already; the first counts.");
            }
        }
        if (byName.size() > Limits.NEIGHBOURS) {
            section.problem(
                    section.location(),
                    "a router has at most " + Limits.NEIGHBOURS + " neighbors.");
        }
        return List.copyOf(byName.values());
    }

    private static Optional<Topology.Coordinates> coordinates(ConfigBlock block, Mode mode) {
        if (!mode.uses(LsaType.COORDINATE)) {
            block.text("radius", "");
            block.text("angle", "");
            return Optional.empty();
        }
        return Optional.of(
                new Topology.Coordinates(
                        required(block, "radius", SettingsReader::nonNegative).orElse(0.0),
                        required(block, "angle", SettingsReader::angles).orElse(List.of())));
    }

    private void advertise(ConfigNode line) {
        boolean bare = line.key().equals("prefix");
        if (!bare && !line.key().contains("/")) {
            file.warning(
                    line.location(),
                    "\""
                            + line.key()
                            + "\" is ignored: advertising takes \"/name cost\" or \"prefix /name\".");
            return;
        }
        formsWritten.add(bare ? NameLsaForm.RELEASE_24_08 : NameLsaForm.CURRENT);
        String text = bare ? line.value() : line.key();
        if (!bare && !line.value().matches("[0-9]{1,18}")) {
            file.problem(line.location(), text + " needs a whole number as its cost, such as 0.");
            return;
        }
        try {
            boolean isNew =
                    advertised.putIfAbsent(name(text), bare ? 0 : Long.parseLong(line.value()))
                            == null;
            if (isNew && advertised.size() == Limits.OWN_PREFIXES + 1) {
                file.problem(
                        line.location(),
                        "a router advertises at most " + Limits.OWN_PREFIXES + " prefixes.");
            }
        } catch (IllegalArgumentException e) {
            file.problem(
                    line.location(), "\"" + text + "\" cannot be advertised: " + e.getMessage());
        }
    }

    private Security security(ConfigBlock block) {
        ConfigBlock validator = block.block("validator");
        if (validator.entries().isEmpty()) {
            block.problem(
                    block.location(),
                    "security.validator is required. To check no signatures, give it trust-anchor { type any }.");
        }
        List<Certificate> published = new ArrayList<>();
        for (ConfigNode entry : block.entries()) {
            if (entry.key().equals("cert-to-publish")) {
                certificate(entry).ifPresent(published::add);
            } else if (!SECURITY_KEYS.contains(entry.key())) {
                block.warning(
                        entry.location(),
                        "\""
                                + entry.key()
                                + "\" is not a known key in security, and is ignored."
                                + Suggestions.didYouMean(entry.key(), SECURITY_KEYS));
            }
        }
        return new Security(
                TrustSchema.read(validator),
                TrustSchema.read(block.block("prefix-update-validator")),
                List.copyOf(published));
    }

    private Optional<Certificate> certificate(ConfigNode entry) {
        try {
            Path path = entry.location().resolve(entry.value());
            byte[] content =
                    storage.read(path).orElseThrow(() -> new IOException(path + " does not exist"));
            return Optional.of(Certificate.parse(content));
        } catch (IOException | KeyException | IllegalArgumentException e) {
            file.problem(
                    entry.location(),
                    "cert-to-publish \"" + entry.value() + "\" cannot be used: " + e.getMessage());
            return Optional.empty();
        }
    }

    private static <T> Optional<T> required(
            ConfigBlock block, String key, Function<String, T> parser) {
        if (!block.has(key)) {
            block.problem(block.location(), key + " is required.");
        }
        return block.parsed(key, parser);
    }

    private static Duration seconds(
            ConfigBlock block, String key, int fallback, int least, int most) {
        return Duration.ofSeconds(number(block, key, fallback, least, most));
    }

    /** As in NLSR, a number out of range is an error, while other text gives the default. */
    private static int number(ConfigBlock block, String key, int fallback, int least, int most) {
        String text = block.text(key, Integer.toString(fallback));
        String allowed =
                key + " \"" + text + "\" is not a whole number from " + least + " to " + most;
        if (!text.matches("[+-]?[0-9]+")) {
            block.warning(block.location(key), allowed + "; " + fallback + " is used.");
        } else if (text.length() > 18
                || Long.parseLong(text) < least
                || Long.parseLong(text) > most) {
            block.problem(block.location(key), allowed + ".");
        } else {
            return Integer.parseInt(text);
        }
        return fallback;
    }

    private static Name name(String text) {
        Name name = Name.parse(text);
        if (name.isEmpty() || name.size() > Fib.MAX_DEPTH) {
            throw new IllegalArgumentException(
                    "a name here has 1 to " + Fib.MAX_DEPTH + " components.");
        }
        return name;
    }

    private static List<Double> angles(String text) {
        return Stream.of(text.split(",", -1))
                .map(String::strip)
                .map(SettingsReader::decimal)
                .toList();
    }

    private static double nonNegative(String text) {
        double value = decimal(text);
        if (value < 0) {
            throw new IllegalArgumentException("it is negative.");
        }
        return value;
    }

    private static double decimal(String text) {
        if (!text.matches("[+-]?([0-9]{1,30}(\\.[0-9]*)?|\\.[0-9]+)([eE][+-]?[0-9]{1,2})?")) {
            throw new IllegalArgumentException("expected a number, such as 2.5.");
        }
        return Double.parseDouble(text);
    }
}
