package org.waypost.routing.dvr;

import java.time.Duration;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.waypost.api.EventLoop;
import org.waypost.api.face.Face;
import org.waypost.api.face.FrameClaim;
import org.waypost.client.Alarm;
import org.waypost.client.Pacer;
import org.waypost.packet.Name;

/**
 * What is said on one face. A change leaves at once; after five quick rounds there is one every 50
 * ms, of at most 64 packets that each fit an Ethernet frame.
 */
final class Advertiser {
    private static final int PACKET_BYTES = 1400;
    private static final int PACKETS_PER_ROUND = 64;
    private static final int QUICK_ROUNDS = 5;
    private static final Duration PACE = Duration.ofMillis(50);

    private final Face face;
    private final FrameClaim claim;
    private final DistanceTable table;
    private final EventLoop loop;
    private final RandomGenerator random;
    private final Supplier<DvrSettings> settings;
    private final Alarm round;
    private final Pacer pacer;
    private final Set<Name> due = new LinkedHashSet<>();
    private final Set<Name> offered = new HashSet<>();

    /** Repeated, in case they were lost, until the neighbour's route would have expired. */
    private final Map<Name, Long> withdrawnAt = new LinkedHashMap<>();

    private boolean wholeTableDue;
    private boolean greetingDue = true;

    Advertiser(
            Face face,
            FrameClaim claim,
            DistanceTable table,
            EventLoop loop,
            RandomGenerator random,
            Supplier<DvrSettings> settings) {
        this.face = face;
        this.claim = claim;
        this.table = table;
        this.loop = loop;
        this.random = random;
        this.settings = settings;
        this.round = new Alarm(loop, this::sendRound);
        this.pacer = new Pacer(loop, QUICK_ROUNDS, PACE);
    }

    void sendChange(Name prefix) {
        if (offered.contains(prefix) || table.costTowards(face.id(), prefix).isPresent()) {
            due.add(prefix);
            round.within(pacer.delay());
        }
    }

    void sendWholeTable() {
        wholeTableDue = true;
        round.within(pacer.delay());
    }

    /** A greeting that no table follows makes the neighbour drop all that was offered. */
    void sayGoodbye() {
        claim.send(
                new Advertisement(settings.get().node(), Map.of(), true).encode(random.nextInt()));
    }

    void close() {
        round.cancel();
        claim.cancel();
    }

    private void sendRound() {
        pacer.spend();
        if (wholeTableDue) {
            long forgotten = loop.nanoTime() - settings.get().routeTtl().toNanos();
            withdrawnAt.values().removeIf(moment -> moment < forgotten);
            due.addAll(withdrawnAt.keySet());
            table.prefixes().forEach(due::add);
        }
        Name node = settings.get().node();
        int room =
                Math.min(PACKET_BYTES, face.mtu().orElse(PACKET_BYTES))
                        - Advertisement.overhead(node);
        for (int sent = 0; sent < PACKETS_PER_ROUND && (wholeTableDue || !due.isEmpty()); sent++) {
            Map<Name, Long> costs = takeRoutes(room);
            if (wholeTableDue || !costs.isEmpty()) {
                claim.send(new Advertisement(node, costs, greetingDue).encode(random.nextInt()));
            }
            wholeTableDue = false;
            greetingDue = false;
        }
        if (!due.isEmpty()) {
            round.in(PACE);
        }
    }

    private Map<Name, Long> takeRoutes(int room) {
        Map<Name, Long> costs = new LinkedHashMap<>();
        int used = 0;
        for (Iterator<Name> waiting = due.iterator(); waiting.hasNext(); ) {
            Name prefix = waiting.next();
            int size = Advertisement.sizeOfRoute(prefix);
            if (used > 0 && used + size > room) {
                break;
            }
            waiting.remove();
            costToSend(prefix).ifPresent(cost -> costs.put(prefix, cost));
            used += costs.containsKey(prefix) ? size : 0;
        }
        return costs;
    }

    private Optional<Long> costToSend(Name prefix) {
        Optional<Long> cost = table.costTowards(face.id(), prefix);
        if (cost.isPresent()) {
            offered.add(prefix);
            withdrawnAt.remove(prefix);
            return cost;
        }
        if (offered.remove(prefix)) {
            withdrawnAt.put(prefix, loop.nanoTime());
        }
        if (withdrawnAt.size() > DistanceTable.MAX_OFFERS) {
            withdrawnAt.remove(withdrawnAt.keySet().iterator().next());
        }
        return withdrawnAt.containsKey(prefix)
                ? Optional.of(Advertisement.UNREACHABLE)
                : Optional.empty();
    }
}
