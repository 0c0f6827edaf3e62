package org.waypost.boot;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.waypost.api.config.ConfigBlock;
import org.waypost.api.config.ConfigChange;
import org.waypost.api.config.ConfigNode;
import org.waypost.api.config.ConfigSection;
import org.waypost.api.config.Suggestions;
import org.waypost.config.InfoText;

/** {@code log}: levels by NFD's module names, or by Waypost's package names. */
final class LogSection implements ConfigSection {
    private static final String DEFAULT_LEVEL = "default_level";
    private static final String ROOT = "org.waypost";
    private static final List<String> LEVELS =
            List.of("NONE", "FATAL", "ERROR", "WARN", "INFO", "DEBUG", "TRACE", "ALL");
    private static final Pattern LOGGER = Pattern.compile("[A-Za-z][\\w-]*(\\.[\\w-]+)+");

    /** NFD's modules, by the package below {@link #ROOT} that does their work. */
    private static final Map<String, List<String>> MODULES =
            Map.ofEntries(
                    Map.entry("boot", List.of("Main", "Nfd", "PrivilegeHelper")),
                    Map.entry(
                            "forwarder",
                            List.of(
                                    "Forwarder",
                                    "ContentStore",
                                    "DeadNonceList",
                                    "FaceSystem",
                                    "FaceTable",
                                    "GenericLinkService",
                                    "LinkService",
                                    "LpFragmenter",
                                    "LpReassembler",
                                    "LpReliability",
                                    "NameTree",
                                    "NameTreeHashtable",
                                    "NameTreeIterator",
                                    "NullTransport",
                                    "Strategy",
                                    "StrategyChoice")),
                    Map.entry(
                            "client",
                            List.of("InternalClientTransport", "InternalForwarderTransport")),
                    Map.entry("cache", List.of("CsPolicy")),
                    Map.entry("rib", List.of("Rib", "RibEntry", "RibService", "FibUpdater")),
                    Map.entry(
                            "routing.readvertise",
                            List.of(
                                    "Readvertise",
                                    "ReadvertiseDestination",
                                    "NfdRibReadvertiseDestination")),
                    Map.entry("management.dispatcher", List.of("CommandAuthenticator")),
                    Map.entry("management.faces", List.of("FaceManager")),
                    Map.entry("management.fib", List.of("FibManager")),
                    Map.entry("management.rib", List.of("RibManager")),
                    Map.entry("management.strategychoice", List.of("StrategyChoiceManager")),
                    Map.entry("strategy", List.of("ProcessNackTraits")),
                    Map.entry("strategy.access", List.of("AccessStrategy")),
                    Map.entry("strategy.asf", List.of("AsfStrategy", "AsfProbingModule")),
                    Map.entry("strategy.bestroute", List.of("BestRouteStrategy")),
                    Map.entry("strategy.multicast", List.of("MulticastStrategy")),
                    Map.entry("strategy.random", List.of("RandomStrategy")),
                    Map.entry("strategy.selflearning", List.of("SelfLearningStrategy")),
                    Map.entry("transport", List.of("Transport", "NetdevBound")),
                    Map.entry(
                            "transport.unix",
                            List.of(
                                    "UnixStreamChannel",
                                    "UnixStreamFactory",
                                    "UnixStreamTransport")),
                    Map.entry("transport.tcp", List.of("TcpChannel", "TcpFactory", "TcpTransport")),
                    Map.entry(
                            "transport.udp",
                            List.of(
                                    "UdpChannel",
                                    "UdpFactory",
                                    "UnicastUdpTransport",
                                    "MulticastUdpTransport")),
                    Map.entry(
                            "transport.ether",
                            List.of(
                                    "EthernetChannel",
                                    "EthernetFactory",
                                    "EthernetTransport",
                                    "UnicastEthernetTransport",
                                    "MulticastEthernetTransport")),
                    Map.entry(
                            "transport.websocket",
                            List.of("WebSocketChannel", "WebSocketFactory", "WebSocketTransport")));

    private final Consumer<Map<String, String>> apply;
    private final Map<String, String> loggers = new TreeMap<>();

    /** {@code apply} gets Log4j's level for each logger that the section sets. */
    LogSection(Consumer<Map<String, String>> apply) {
        this.apply = apply;
        MODULES.forEach(
                (logger, modules) ->
                        modules.forEach(module -> loggers.put(module, ROOT + "." + logger)));
    }

    @Override
    public String path() {
        return "log";
    }

    @Override
    public ConfigChange read(ConfigBlock section) {
        String fallback = section.choice(DEFAULT_LEVEL, "INFO", LEVELS);
        Map<String, String> levels = new TreeMap<>();
        for (String key : section.entries().stream().map(ConfigNode::key).distinct().toList()) {
            if (!key.equals(DEFAULT_LEVEL)) {
                String level = section.choice(key, fallback, LEVELS);
                // Several modules share a logger; whoever asked for detail gets it.
                loggerOf(key, section)
                        .ifPresent(
                                logger ->
                                        levels.merge(
                                                logger,
                                                level,
                                                (a, b) ->
                                                        LEVELS.indexOf(a) > LEVELS.indexOf(b)
                                                                ? a
                                                                : b));
            }
        }
        levels.putIfAbsent(ROOT, fallback);
        levels.replaceAll((logger, level) -> level.equals("NONE") ? "OFF" : level);
        return () -> apply.accept(levels);
    }

    private Optional<String> loggerOf(String key, ConfigBlock section) {
        String module = key.startsWith("nfd.") ? key.substring("nfd.".length()) : key;
        if (module.equals("*")) {
            return Optional.of(ROOT);
        }
        if (loggers.containsKey(module)) {
            return Optional.of(loggers.get(module));
        }
        if (module.equals(key) && !key.startsWith("ndn.") && LOGGER.matcher(key).matches()) {
            return Optional.of(key);
        }
        Set<String> known = new TreeSet<>(loggers.keySet());
        known.add(DEFAULT_LEVEL);
        section.warning(
                section.location(key),
                InfoText.quote(key)
                        + " is not a log module of Waypost, and is ignored."
                        + Suggestions.didYouMean(module, known));
        return Optional.empty();
    }
}
