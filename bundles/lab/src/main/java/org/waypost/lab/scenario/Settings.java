package org.waypost.lab.scenario;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.waypost.lab.input.Text;
import org.waypost.lab.input.Values;
import org.waypost.lab.topology.LinkQuality;

/** The choices for one run, checked. */
public final class Settings {
    /** The files whose keys can be set directly, as in {@code nlsr.fib.routing-calc-interval}. */
    public static final String FORWARDER = "nfd.";

    public static final String NLSR = "nlsr.";

    static final String TRAFFIC = "traffic.";

    private static final String LINK = "link.";
    private static final List<String> KEYS =
            Stream.of(
                            Stream.of(
                                    "topology",
                                    "routing",
                                    "sync",
                                    "timers",
                                    "validation",
                                    "next-hops",
                                    "strategy",
                                    "cache-policy",
                                    "cache-size",
                                    "seed",
                                    "duration",
                                    "start-within"),
                            LinkQuality.KEYS.stream().map(key -> LINK + key),
                            Flow.KEYS.stream().map(key -> TRAFFIC + key))
                    .flatMap(keys -> keys)
                    .toList();

    private final Map<String, Text> given;

    private Settings(Map<String, Text> given) {
        this.given = given;
    }

    public static Settings defaults() {
        return new Settings(Map.of());
    }

    /** A copy with these values in place of its own. */
    public Settings with(Map<String, Text> changes) {
        Map<String, Text> merged = new LinkedHashMap<>(given);
        changes.forEach(
                (key, value) -> {
                    if (!key.matches("(nfd|nlsr)(\\.[^.\\s]+){1,8}")) {
                        value.part(key).oneOf("a setting", KEYS);
                    }
                    if (value.value().isEmpty()) {
                        throw value.problem(key + " needs a value.");
                    }
                    merged.put(key, value);
                });
        Settings next = new Settings(merged);
        next.describe();
        next.adjust(LinkQuality.PERFECT);
        return next;
    }

    public Optional<Text> find(String key) {
        return Optional.ofNullable(given.get(key));
    }

    public Routing routing() {
        return find("routing").map(Routing::parse).orElse(Routing.LINK_STATE);
    }

    public String sync() {
        return find("sync").map(Text::lowerCase).orElse("psync");
    }

    /** Whether NLSR keeps to the timers of the C++ program. */
    public boolean usesNlsrTimers() {
        return find("timers")
                .map(text -> text.oneOf("a kind of timers", List.of("fast", "nlsr")).equals("nlsr"))
                .orElse(false);
    }

    public boolean validates() {
        return find("validation")
                .map(
                        text ->
                                text.oneOf(
                                        "a value of validation",
                                        List.of("on", "off", "yes", "no", "true", "false")))
                .map(Set.of("on", "yes", "true")::contains)
                .orElse(true);
    }

    /** 0 for all. */
    public int nextHops() {
        return find("next-hops")
                .map(text -> (int) Values.whole("next-hops", text, 0, 60))
                .orElse(3);
    }

    /** Hyperbolic routes can lead into a dead end, which only an adaptive strategy leaves. */
    public String strategy() {
        return find("strategy")
                .map(Settings::caseless)
                .orElse(routing() == Routing.HYPERBOLIC ? "asf" : "best-route");
    }

    /** A full name keeps its letter case, like any NDN name. */
    private static String caseless(Text strategy) {
        return strategy.value().contains("/") ? strategy.value() : strategy.lowerCase();
    }

    public String cachePolicy() {
        return find("cache-policy").map(Text::lowerCase).orElse("lru");
    }

    public long cacheSize() {
        return find("cache-size")
                .map(text -> Values.whole("cache-size", text, 0, 100_000_000))
                .orElse(65_536L);
    }

    public long seed() {
        return find("seed")
                .map(text -> Values.whole("seed", text, 0, 999_999_999_999_999L))
                .orElse(1L);
    }

    /** Empty for a run that ends once it has converged and pinged all pairs. */
    public Optional<Duration> duration() {
        return find("duration")
                .map(text -> Values.time("duration", text, Duration.ofSeconds(1), Values.LONGEST));
    }

    /** Each router starts at a random moment within this time. */
    public Duration startWithin() {
        return find("start-within")
                .map(
                        text ->
                                Values.time(
                                        "start-within", text, Duration.ZERO, Duration.ofMinutes(5)))
                .orElse(Duration.ZERO);
    }

    LinkQuality adjust(LinkQuality link) {
        return link.with(key -> find(LINK + key));
    }

    /** The keys that start with {@link #FORWARDER} or {@link #NLSR}, without it. */
    public Map<String, Text> keysOf(String file) {
        Map<String, Text> keys = new LinkedHashMap<>();
        given.forEach(
                (key, value) -> {
                    if (key.startsWith(file)) {
                        keys.put(key.substring(file.length()), value);
                    }
                });
        return keys;
    }

    /** Every setting but the topology, with the defaults filled in. */
    public Map<String, String> describe() {
        Map<String, String> all = new LinkedHashMap<>();
        all.put("routing", routing().toString());
        all.put("sync", sync());
        all.put("timers", usesNlsrTimers() ? "nlsr" : "fast");
        all.put("validation", validates() ? "on" : "off");
        all.put("next-hops", Integer.toString(nextHops()));
        all.put("strategy", strategy());
        all.put("cache-policy", cachePolicy());
        all.put("cache-size", Long.toString(cacheSize()));
        all.put("seed", Long.toString(seed()));
        duration().ifPresent(time -> all.put("duration", Values.plain(time)));
        all.put("start-within", Values.plain(startWithin()));
        given.forEach((key, value) -> all.putIfAbsent(key, value.value()));
        all.remove("topology");
        if (!routing().isNlsr()) {
            all.keySet().removeAll(List.of("sync", "timers", "validation"));
        }
        return all;
    }
}
