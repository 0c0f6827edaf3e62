package org.waypost.forwarder.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.waypost.api.EventLoop;
import org.waypost.forwarder.face.PacketSink;
import org.waypost.forwarder.face.RouterFace;
import org.waypost.forwarder.table.Gather;
import org.waypost.packet.Interest;
import org.waypost.packet.Packet;

/**
 * The forwarding threads' tables. There is one shard at first, and more may be added once, before
 * packets flow. Faces call it on their loops, and all else is for the control loop.
 */
public final class Shards implements PacketSink {
    private final EventLoop control;
    private volatile List<Shard> all = List.of();

    /** None with one shard, which needs no dispatching. */
    private volatile Dispatcher[] dispatchers = {};

    private ForwardingSettings settings = ForwardingSettings.DEFAULT;

    public Shards(EventLoop control) {
        this.control = control;
    }

    /** The shard gets no packets until {@link #connect}, unless it is the first. */
    public void add(Shard shard) {
        List<Shard> more = new ArrayList<>(all);
        more.add(shard);
        shard.pipelines().settings = settings;
        all = List.copyOf(more);
    }

    /** Starts to spread packets over all shards, among which it divides the PIT's memory. */
    public void connect(int keyComponents, long maxPitBytes) {
        List<Shard> shards = all;
        ShardKey key = new ShardKey(shards.size(), keyComponents);
        WideEntries wideEntries = new WideEntries(key);
        List<Dispatcher> made = new ArrayList<>();
        for (int i = 0; i < shards.size(); i++) {
            made.add(new Dispatcher(i, shards, key, wideEntries, made));
        }
        tellAll(shard -> shard.join(made.get(shard.index()), maxPitBytes / shards.size()));
        Shard first = shards.get(0);
        first.loop()
                .execute(
                        () -> {
                            first.pit().countWideEntriesIn(wideEntries);
                            dispatchers = made.toArray(Dispatcher[]::new);
                        });
    }

    /** Any thread may call this. */
    public List<Shard> all() {
        return all;
    }

    /** Runs a task on each shard's own loop. */
    public void tellAll(Consumer<Shard> order) {
        all.forEach(shard -> shard.loop().execute(() -> order.accept(shard)));
    }

    /** Any thread may call this. Completes on the control loop. */
    public <T> CompletableFuture<List<T>> askAll(Function<Shard, T> question) {
        return Gather.on(
                control,
                all.stream().map(shard -> shard.loop().call(() -> question.apply(shard))).toList());
    }

    public void changeSettings(UnaryOperator<ForwardingSettings> change) {
        ForwardingSettings changed = change.apply(settings);
        settings = changed;
        tellAll(shard -> shard.pipelines().settings = changed);
    }

    @Override
    public void onPacket(Packet packet, RouterFace ingress) {
        sinkFor(ingress).onPacket(packet, ingress);
    }

    @Override
    public void onDroppedInterest(Interest interest, RouterFace egress) {
        sinkFor(egress).onDroppedInterest(interest, egress);
    }

    @Override
    public void onFaceClosed(RouterFace face) {
        sinkFor(face).onFaceClosed(face);
    }

    private PacketSink sinkFor(RouterFace face) {
        Dispatcher[] several = dispatchers;
        return several.length == 0 ? all.get(0) : several[several[0].threadOf(face)];
    }
}
