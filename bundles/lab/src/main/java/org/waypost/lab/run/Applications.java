package org.waypost.lab.run;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.waypost.api.face.FaceTable;
import org.waypost.api.rib.Rib;
import org.waypost.client.AppFace;
import org.waypost.lab.net.Meter;
import org.waypost.lab.net.Router;
import org.waypost.lab.scenario.Flow;
import org.waypost.lab.topology.Node;
import org.waypost.packet.Data;
import org.waypost.packet.Interest;
import org.waypost.packet.Name;
import org.waypost.packet.Signer;

/** Each router's ping server, content server and consumer. For the control loop. */
final class Applications {
    private static final Duration PING_FRESHNESS = Duration.ofSeconds(1);

    private final Recorder recorder;
    private final Paths paths;
    private final List<Flow> flows;
    private final Map<Integer, AppFace> consumers = new HashMap<>();

    /** For each answer that a content server made, until a consumer gets it. */
    private final Map<Name, Long> produced = new HashMap<>();

    private long lastPing;
    private int pending;

    Applications(Recorder recorder, Paths paths, List<Flow> flows) {
        this.recorder = recorder;
        this.paths = paths;
        this.flows = flows;
    }

    void start(Router router) {
        FaceTable faces = router.service(FaceTable.class);
        Rib rib = router.service(Rib.class);
        Node node = router.node();
        consumers.put(node.index(), AppFace.open(router.runtime(), faces, "lab-consumer"));
        AppFace server = AppFace.open(router.runtime(), faces, "lab-server");
        server.serve(
                rib,
                node.prefix().append(Meter.PING),
                ping ->
                        server.put(
                                Data.builder(ping.name())
                                        .freshness(PING_FRESHNESS)
                                        .sign(Signer.DIGEST)));
        if (flows.stream()
                .anyMatch(flow -> flow.catalogue().isPresent() && flow.targets().contains(node))) {
            server.serve(
                    rib,
                    node.prefix().append(Meter.CONTENT),
                    request -> produce(server, request.name()));
        }
    }

    void stop(Router router) {
        requireNonNull(consumers.remove(router.node().index())).close();
    }

    /** An item's name is its size and its rank, as in {@code 1024-7}. */
    private void produce(AppFace server, Name name) {
        String[] item = name.get(-1).text().split("-", 2);
        if (name.size() == 5
                && item[0].matches("[0-9]{1,4}")
                && Integer.parseInt(item[0]) <= Flow.LARGEST_ITEM) {
            produced.put(name.compact(), recorder.now());
            server.put(
                    Data.builder(name)
                            .content(new byte[Integer.parseInt(item[0])])
                            .sign(Signer.DIGEST));
        }
    }

    int pending() {
        return pending;
    }

    /** Completes with whether it was answered. */
    CompletableFuture<Boolean> ping(Node from, Node to, Duration timeout) {
        Name name = to.prefix().append(Meter.PING).append(Long.toString(++lastPing));
        return express(
                from, to, Interest.builder(name).mustBeFresh(true).lifetime(timeout).build(), true);
    }

    void request(Node from, Node to, Flow flow, int rank) {
        Name name =
                to.prefix()
                        .append(Meter.CONTENT)
                        .append(flow.catalogue().orElseThrow().size() + "-" + rank);
        express(from, to, Interest.builder(name).lifetime(flow.timeout()).build(), false);
    }

    private CompletableFuture<Boolean> express(
            Node from, Node to, Interest interest, boolean isPing) {
        AppFace consumer = consumers.get(from.index());
        if (consumer == null) {
            return CompletableFuture.completedFuture(false);
        }
        long sentAt = recorder.now();
        double least = paths.roundTrip(from.index(), to.index());
        pending++;
        return consumer.express(interest)
                .handle(
                        (data, failure) -> {
                            pending--;
                            if (failure != null) {
                                recorder.failed(
                                        sentAt,
                                        Double.isFinite(
                                                least + paths.roundTrip(from.index(), to.index())));
                            } else {
                                answered(
                                        interest.name(),
                                        sentAt,
                                        isPing ? least : Double.NaN,
                                        isPing);
                            }
                            return failure == null;
                        });
    }

    private void answered(Name name, long sentAt, double least, boolean isPing) {
        double nanos = (double) (recorder.now() - sentAt);
        Long madeAt = isPing ? null : produced.get(name);
        boolean costProducer = madeAt != null && madeAt >= sentAt && produced.remove(name, madeAt);
        recorder.book(
                sentAt,
                tally -> {
                    tally.addAnswer(
                            nanos / 1e6, Double.isFinite(least) ? nanos / least : Double.NaN);
                    tally.contentAnswered += isPing ? 0 : 1;
                    tally.contentProduced += costProducer ? 1 : 0;
                });
    }
}
