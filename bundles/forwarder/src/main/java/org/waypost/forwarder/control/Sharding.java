package org.waypost.forwarder.control;

import java.util.List;
import java.util.Optional;
import org.waypost.api.EventLoop;
import org.waypost.api.RouterRuntime;
import org.waypost.forwarder.cache.CacheControl;
import org.waypost.forwarder.face.Faces;
import org.waypost.forwarder.pipeline.Shard;
import org.waypost.forwarder.pipeline.ShardKey;
import org.waypost.forwarder.pipeline.Shards;
import org.waypost.forwarder.table.ForwardingTable;

/** Makes the shards: one at once, and the others when the first configuration says how many. */
public final class Sharding {
    private final RouterRuntime runtime;
    private final Shards shards;
    private final Faces faces;
    private final ForwardingTable fib;
    private final CacheControl cache;
    private final StrategyTable strategies;

    private final int defaultThreads;
    private Optional<ShardKey> inUse = Optional.empty();

    public Sharding(
            RouterRuntime runtime,
            Shards shards,
            Faces faces,
            ForwardingTable fib,
            CacheControl cache,
            StrategyTable strategies) {
        this.runtime = runtime;
        this.shards = shards;
        this.faces = faces;
        this.fib = fib;
        this.cache = cache;
        this.strategies = strategies;

        this.defaultThreads = Math.min(runtime.defaultForwardingThreads(), ShardKey.MOST_SHARDS);
        addShard(runtime.forwarding());
    }

    int defaultThreads() {
        return defaultThreads;
    }

    Optional<ShardKey> inUse() {
        return inUse;
    }

    /** Only the first call counts, as moving entries between shards would lose some. */
    public void fix(ShardKey key) {
        if (inUse.isPresent()) {
            return;
        }
        inUse = Optional.of(key);
        if (key.shards() > 1) {
            List<EventLoop> loops = runtime.forwardingLoops(key.shards());
            loops.subList(1, key.shards()).forEach(this::addShard);
            cache.shardBy(key.components());
            strategies.afterShardsAdded();
            shards.connect(key.components());
        }
    }

    private void addShard(EventLoop loop) {
        shards.add(
                new Shard(
                        shards.all().size(),
                        loop,
                        runtime.newRandom(),
                        faces,
                        fib,
                        cache.addCache(loop)));
    }
}
