package org.waypost.forwarder.control;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.waypost.api.config.ConfigBlock;
import org.waypost.api.config.ConfigChange;
import org.waypost.api.config.ConfigNode;
import org.waypost.api.config.ConfigSection;
import org.waypost.api.config.Suggestions;
import org.waypost.api.table.StrategyChoiceException;
import org.waypost.forwarder.cache.Cache;
import org.waypost.forwarder.cache.CacheControl;
import org.waypost.forwarder.cache.UnsolicitedPolicy;
import org.waypost.forwarder.pipeline.Shards;
import org.waypost.packet.Name;

/** The {@code tables} section: the cache, the PIT, strategy choices and network regions. */
public final class TablesSection implements ConfigSection {
    /** Below this, a face could not have a few large Interests pending on each thread. */
    private static final long LEAST_PIT_BYTES = 1 << 20;

    private final Shards shards;
    private final CacheControl cache;
    private final StrategyTable strategies;

    public TablesSection(Shards shards, CacheControl cache, StrategyTable strategies) {
        this.shards = shards;
        this.cache = cache;
        this.strategies = strategies;
    }

    @Override
    public String path() {
        return "tables";
    }

    @Override
    public ConfigChange read(ConfigBlock section) {
        ConfigBlock tables = section.firstWins().tolerateUnknownKeys();
        long maxPackets =
                tables.integer("cs_max_packets", Cache.DEFAULT_PACKETS, 0, Long.MAX_VALUE);
        long maxBytes = tables.integer("cs_max_bytes", Cache.DEFAULT_BYTES, 0, Cache.MOST_BYTES);
        long pitBytes = readPitBytes(tables);
        String policy = readPolicy(tables);
        UnsolicitedPolicy unsolicited = readUnsolicitedPolicy(tables);
        Map<Name, Name> choices = readChoices(tables.block("strategy_choice"));
        List<Name> regions = readRegions(tables.block("network_region"));
        return () -> {
            cache.configure(policy, maxPackets, maxBytes);
            shards.limitPit(pitBytes);
            shards.changeSettings(settings -> settings.withTables(regions, unsolicited));
            strategies.configure(choices);
        };
    }

    private long readPitBytes(ConfigBlock tables) {
        String key = "pit_max_bytes";
        long bytes = tables.integer(key, Shards.DEFAULT_PIT_BYTES, LEAST_PIT_BYTES, Long.MAX_VALUE);
        if (tables.has(key) && bytes > shards.heapForPit()) {
            tables.warning(
                    tables.location(key),
                    key
                            + " counts as "
                            + shards.heapForPit()
                            + ", as the heap has no room for more.");
        }
        return bytes;
    }

    private String readPolicy(ConfigBlock tables) {
        String policy = tables.text("cs_policy", CacheControl.DEFAULT_POLICY);
        Set<String> installed = cache.installedPolicies();
        Optional<String> known = installed.stream().filter(policy::equalsIgnoreCase).findFirst();
        if (known.isEmpty() && tables.has("cs_policy")) {
            tables.problem(
                    tables.location("cs_policy"),
                    "cs_policy \""
                            + policy
                            + "\" is not an installed cache policy."
                            + Suggestions.didYouMean(policy, installed)
                            + " Installed: "
                            + (installed.isEmpty() ? "none" : String.join(", ", installed))
                            + ". If a plugin provides it, install that plugin's feature.");
        }
        return known.orElse(policy);
    }

    private static UnsolicitedPolicy readUnsolicitedPolicy(ConfigBlock tables) {
        Map<String, UnsolicitedPolicy> byName = new LinkedHashMap<>();
        for (UnsolicitedPolicy policy : UnsolicitedPolicy.values()) {
            byName.put(policy.configName(), policy);
        }
        return requireNonNull(
                byName.get(
                        tables.choice(
                                "cs_unsolicited_policy",
                                UnsolicitedPolicy.DROP_ALL.configName(),
                                byName.keySet())));
    }

    private Map<Name, Name> readChoices(ConfigBlock block) {
        Map<Name, Name> choices = new LinkedHashMap<>();
        for (ConfigNode line : block.entries()) {
            try {
                Name prefix = Name.parse(line.key());
                if (line.value().isEmpty()) {
                    throw new IllegalArgumentException(
                            prefix
                                    + " needs a strategy on the same line, such as "
                                    + StrategyTable.DEFAULT_STRATEGY);
                }
                Name strategy = Name.parse(line.value());
                strategies.check(prefix, strategy);
                if (choices.put(prefix, strategy) != null) {
                    throw new IllegalArgumentException(prefix + " has a strategy already");
                }
            } catch (IllegalArgumentException | StrategyChoiceException e) {
                block.problem(line.location(), "strategy_choice: " + e.getMessage());
            }
        }
        return choices;
    }

    private static List<Name> readRegions(ConfigBlock block) {
        List<Name> regions = new ArrayList<>();
        for (ConfigNode line : block.entries()) {
            try {
                if (!line.value().isEmpty()) {
                    throw new IllegalArgumentException("write one name on each line");
                }
                regions.add(Name.parse(line.key()));
            } catch (IllegalArgumentException e) {
                block.problem(line.location(), "network_region: " + e.getMessage());
            }
        }
        return List.copyOf(regions);
    }
}
