package org.waypost.forwarder.control;

import org.waypost.api.config.ConfigBlock;
import org.waypost.api.config.ConfigChange;
import org.waypost.api.config.ConfigSection;
import org.waypost.forwarder.pipeline.Shard;

/** The {@code forwarder} section. */
public final class ForwarderSection implements ConfigSection {
    private final Shard shard;

    public ForwarderSection(Shard shard) {
        this.shard = shard;
    }

    @Override
    public String path() {
        return "forwarder";
    }

    @Override
    public ConfigChange read(ConfigBlock section) {
        int hops = (int) section.integer("default_hop_limit", 0, 0, 255);
        return () ->
                shard.loop()
                        .execute(
                                () ->
                                        shard.changeSettings(
                                                settings -> settings.withDefaultHopLimit(hops)));
    }
}
