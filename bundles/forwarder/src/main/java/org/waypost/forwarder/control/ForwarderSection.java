package org.waypost.forwarder.control;

import java.util.Optional;
import org.waypost.api.config.ConfigBlock;
import org.waypost.api.config.ConfigChange;
import org.waypost.api.config.ConfigSection;
import org.waypost.forwarder.pipeline.ShardKey;
import org.waypost.forwarder.pipeline.Shards;

/** The {@code forwarder} section. */
public final class ForwarderSection implements ConfigSection {
    private static final String THREADS = "threads";
    private static final String KEY_COMPONENTS = "shard_key_components";

    private final Shards shards;
    private final Sharding sharding;

    public ForwarderSection(Shards shards, Sharding sharding) {
        this.shards = shards;
        this.sharding = sharding;
    }

    @Override
    public String path() {
        return "forwarder";
    }

    @Override
    public ConfigChange read(ConfigBlock section) {
        int hops = (int) section.integer("default_hop_limit", 0, 0, 255);
        ShardKey key =
                new ShardKey(
                        readThreads(section),
                        (int)
                                section.integer(
                                        KEY_COMPONENTS,
                                        ShardKey.DEFAULT_COMPONENTS,
                                        1,
                                        ShardKey.MOST_COMPONENTS));
        Optional<ShardKey> inUse = sharding.inUse();
        inUse.ifPresent(
                fixed -> {
                    requireSame(section, THREADS, key.shards(), fixed.shards());
                    requireSame(section, KEY_COMPONENTS, key.components(), fixed.components());
                });
        return () -> {
            shards.changeSettings(settings -> settings.withDefaultHopLimit(hops));
            sharding.fix(key);
        };
    }

    private int readThreads(ConfigBlock section) {
        return section.text(THREADS, "auto").equalsIgnoreCase("auto")
                ? sharding.defaultThreads()
                : (int)
                        section.integer(
                                THREADS, sharding.defaultThreads(), 1, ShardKey.MOST_SHARDS);
    }

    private static void requireSame(ConfigBlock section, String key, int wanted, int inUse) {
        if (wanted != inUse) {
            section.problem(
                    section.location(key),
                    key
                            + " cannot change from "
                            + inUse
                            + " to "
                            + wanted
                            + " while the router runs. Restart it.");
        }
    }
}
