package org.waypost.forwarder.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.waypost.api.EventLoop;
import org.waypost.api.face.DropReason;
import org.waypost.forwarder.cache.Cache;
import org.waypost.forwarder.face.PacketSink;
import org.waypost.forwarder.face.RouterFace;
import org.waypost.packet.Data;
import org.waypost.packet.Interest;
import org.waypost.packet.LinkHeaders;
import org.waypost.packet.Nack;
import org.waypost.packet.NackReason;
import org.waypost.packet.Packet;

/**
 * One forwarding thread's way to the others, where there are several: it takes each incoming packet
 * to its shard, and each outgoing one to the thread of its face.
 */
final class Dispatcher implements PacketSink, Egress.Outlet {
    /** The earliest match so far of a wide Interest, and the shard whose cache has it. */
    private record Candidate(Data data, int shard) {}

    private final int index;
    private final Shard shard;
    private final ShardKey key;
    private final WideEntries wideEntries;
    private final List<Dispatcher> all;
    private final EventLoop[] loops;
    private final Mailbox[] mailboxes;
    private final List<Packet> own = new ArrayList<>();

    /**
     * {@code all} will hold the dispatcher of each shard, this one included, before any is used.
     */
    Dispatcher(
            int index,
            List<Shard> shards,
            ShardKey key,
            WideEntries wideEntries,
            List<Dispatcher> all) {
        this.index = index;
        this.shard = shards.get(index);
        this.key = key;
        this.wideEntries = wideEntries;
        this.all = all;
        this.loops = shards.stream().map(Shard::loop).toArray(EventLoop[]::new);
        this.mailboxes =
                shards.stream()
                        .map(other -> new Mailbox(shard.loop(), other))
                        .toArray(Mailbox[]::new);
    }

    /** The shard on whose thread a face is. */
    int threadOf(RouterFace face) {
        int thread = loops.length - 1;
        while (thread > 0 && loops[thread] != face.loop()) {
            thread--;
        }
        return thread;
    }

    @Override
    public void onPacket(Packet packet, RouterFace ingress) {
        if (packet instanceof Data data) {
            onData(data, ingress);
        } else if (packet instanceof Nack nack) {
            deliver(key.shardOf(nack.interest()), nack, ingress);
        } else if (key.isWide((Interest) packet)) {
            searchCaches(loops.length - 1, (Interest) packet, ingress, null);
        } else {
            deliver(key.shardOf(packet.name()), packet, ingress);
        }
    }

    /** The other shards prefetch for what their mailboxes bring. */
    @Override
    public void prefetch(List<Packet> packets, RouterFace ingress) {
        for (Packet packet : packets) {
            if (key.shardOf(packet.name()) == index) {
                own.add(packet);
            }
        }
        shard.prefetch(own, ingress);
        own.clear();
    }

    private void deliver(int target, Packet packet, RouterFace ingress) {
        if (target == index) {
            shard.onPacket(packet, ingress);
        } else {
            Shard owner = all.get(target).shard;
            post(target, packet, ingress, () -> owner.onPacket(packet, ingress));
        }
    }

    private void onData(Data data, RouterFace ingress) {
        int home = key.shardOf(data.name());
        if (home != 0 && wideEntries.mayMatch(data.name())) {
            post(0, data, ingress, () -> all.get(0).satisfyWideEntries(data, ingress, home));
        } else {
            deliver(home, data, ingress);
        }
    }

    /** Runs on the first shard, and sends the Data on to its own with the list of who has it. */
    private void satisfyWideEntries(Data data, RouterFace ingress, int home) {
        Set<Recipient> served = shard.pipelines().onPassingData(data, ingress);
        Pipelines owner = all.get(home).shard.pipelines();
        post(home, data, ingress, () -> owner.onIncomingData(data, ingress, served));
    }

    /** A wide Interest visits every cache, from the last shard to the first, where it stays. */
    private void searchCaches(
            int next, Interest interest, RouterFace ingress, @Nullable Candidate best) {
        post(next, interest, ingress, () -> all.get(next).searchOwnCache(interest, ingress, best));
    }

    private void searchOwnCache(Interest interest, RouterFace ingress, @Nullable Candidate former) {
        Candidate best = earlierOf(former, interest);
        if (index > 0) {
            searchCaches(index - 1, interest, ingress, best);
        } else if (ingress.isClosed()) {
            // The news of that has overtaken the Interest, so nothing would remove its entry.
            ingress.countDrop(DropReason.FACE_DOWN);
        } else if (best == null || best.shard == 0) {
            shard.onPacket(interest, ingress);
        } else if (shard.pipelines().onIncomingInterest(interest, ingress, best.data)) {
            Shard holder = all.get(best.shard).shard;
            mailboxes[best.shard].offer(
                    interest,
                    ingress,
                    () -> holder.cache().touch(interest, holder.loop().nanoTime()));
        }
    }

    private @Nullable Candidate earlierOf(@Nullable Candidate former, Interest interest) {
        Cache cache = shard.cache();
        return !cache.isServing()
                ? former
                : cache.peek(interest, shard.loop().nanoTime())
                        .filter(
                                own ->
                                        former == null
                                                || own.data()
                                                                .fullName()
                                                                .compareTo(former.data.fullName())
                                                        < 0)
                        .map(own -> new Candidate(own.data(), index))
                        .orElse(former);
    }

    private void post(int target, Packet packet, RouterFace ingress, Runnable work) {
        if (target == index) {
            work.run();
        } else if (!mailboxes[target].offer(packet, ingress, work)) {
            ingress.countDrop(DropReason.FORWARDER_BUSY);
            if (packet instanceof Interest refused) {
                shard.egress().sendNack(refused, ingress, NackReason.CONGESTION);
            }
        }
    }

    @Override
    public void onDroppedInterest(Interest interest, RouterFace egress) {
        int target = key.shardOf(interest);
        mailboxes[target].offer(
                interest, egress, () -> all.get(target).shard.onDroppedInterest(interest, egress));
    }

    /** Each shard hears of it after the face's last packet. */
    @Override
    public void onFaceClosed(RouterFace face) {
        for (Dispatcher other : all) {
            mailboxes[other.index].post(() -> other.shard.onFaceClosed(face));
        }
    }

    @Override
    public void send(RouterFace to, Packet packet, LinkHeaders headers) {
        int thread = threadOf(to);
        if (thread == index) {
            to.send(packet, headers);
        } else if (!mailboxes[thread].offer(packet, to, () -> to.send(packet, headers))) {
            to.countDrop(DropReason.FORWARDER_BUSY);
        }
    }
}
