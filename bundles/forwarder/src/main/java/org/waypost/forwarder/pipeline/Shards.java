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
    /**
     * Room for half a million Interests from one face. A full collection takes longer with each.
     */
    public static final long DEFAULT_PIT_BYTES = 512L << 20;

    private final EventLoop control;
    private final long heapForPit;
    private long pitBytes;
    private volatile List<Shard> all = List.of();

    /** None with one shard, which needs no dispatching. */
    private volatile Dispatcher[] dispatchers = {};

    private ForwardingSettings settings = ForwardingSettings.DEFAULT;

    public Shards(EventLoop control, long heapForPit) {
        this.control = control;
        this.heapForPit = heapForPit;
        this.pitBytes = Math.min(DEFAULT_PIT_BYTES, heapForPit);
    }

    /** The shard gets no packets until {@link #connect}, unless it is the first. */
    public void add(Shard shard) {
        List<Shard> more = new ArrayList<>(all);
        more.add(shard);
        shard.pipelines().settings = settings;
        shard.pit().limitTo(pitBytes);
        all = List.copyOf(more);
    }

    public long heapForPit() {
        return heapForPit;
    }

    /** The shards get equal parts of this, or of what the heap allows if that is less. */
    public void limitPit(long bytes) {
        pitBytes = Math.min(bytes, heapForPit);
        long part = pitBytes / all.size();
        tellAll(shard -> shard.pit().limitTo(part));
    }

    /** Starts to spread packets over all shards. */
    public void connect(int keyComponents) {
        List<Shard> shards = all;
        ShardKey key = new ShardKey(shards.size(), keyComponents);
        WideEntries wideEntries = new WideEntries(key);
        List<Dispatcher> made = new ArrayList<>();
        for (int i = 0; i < shards.size(); i++) {
            made.add(new Dispatcher(i, shards, key, wideEntries, made));
        }
        limitPit(pitBytes);
        tellAll(shard -> shard.egress().outlet = made.get(shard.index()));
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
        return Gather.on(control, all, Shard::loop, question);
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
    public void prefetch(List<Packet> packets, RouterFace ingress) {
        sinkFor(ingress).prefetch(packets, ingress);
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
