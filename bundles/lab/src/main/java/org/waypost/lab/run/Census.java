package org.waypost.lab.run;

import java.time.Duration;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.waypost.api.EventLoop;
import org.waypost.lab.topology.Node;

/** Pings every pair of routers until it is answered, a few times at most. */
final class Census {
    private static final int TRIES = 5;
    private static final int MOST_NAMED = 20;
    private static final Duration SPACING = Duration.ofMillis(10);
    private static final Duration PAUSE = Duration.ofSeconds(1);
    private static final Duration TIMEOUT = Duration.ofSeconds(4);

    private final List<Node> nodes;
    private final EventLoop control;
    private final Applications applications;
    private final BitSet reached = new BitSet();
    private final CompletableFuture<Boolean> done = new CompletableFuture<>();
    private long open;

    Census(List<Node> nodes, EventLoop control, Applications applications) {
        this.nodes = nodes;
        this.control = control;
        this.applications = applications;
        this.open = pairs();
    }

    CompletableFuture<Boolean> start() {
        round(1);
        return open == 0 ? CompletableFuture.completedFuture(true) : done;
    }

    private void round(int distance) {
        if (distance < nodes.size()) {
            nodes.forEach(
                    from -> ping(from, nodes.get((from.index() + distance) % nodes.size()), 1));
            control.schedule(SPACING, () -> round(distance + 1));
        }
    }

    private void ping(Node from, Node to, int attempt) {
        applications
                .ping(from, to, TIMEOUT)
                .thenAccept(
                        answered -> {
                            reached.set(from.index() * nodes.size() + to.index(), answered);
                            if (!answered && attempt < TRIES) {
                                control.schedule(PAUSE, () -> ping(from, to, attempt + 1));
                            } else if (--open == 0) {
                                done.complete(true);
                            }
                        });
    }

    long pairs() {
        return (long) nodes.size() * (nodes.size() - 1);
    }

    long reached() {
        return reached.cardinality();
    }

    List<String> unreached() {
        int size = nodes.size();
        return IntStream.range(0, size * size)
                .filter(pair -> pair / size != pair % size && !reached.get(pair))
                .limit(MOST_NAMED)
                .mapToObj(
                        pair ->
                                nodes.get(pair / size).name()
                                        + " -> "
                                        + nodes.get(pair % size).name())
                .toList();
    }
}
