package org.waypost.bench.micro;

import java.time.Instant;
import java.util.Optional;
import java.util.OptionalLong;
import org.waypost.api.face.Face;
import org.waypost.api.face.FacePort;
import org.waypost.api.face.FaceSpec;
import org.waypost.api.face.FaceUri;
import org.waypost.api.face.Link;
import org.waypost.api.table.FibChange;
import org.waypost.cache.lru.LruPolicyFactory;
import org.waypost.forwarder.Forwarder;
import org.waypost.packet.Name;
import org.waypost.strategy.bestroute.BestRouteFactory;
import org.waypost.testkit.VirtualRuntime;
import org.waypost.testkit.VirtualTime;

/** A forwarder with the default plugins, no sockets, and faces that only count what they send. */
final class Core {
    private final VirtualTime time = new VirtualTime(Instant.EPOCH);
    private final VirtualRuntime runtime = new VirtualRuntime(time, 1);
    private final Forwarder forwarder = new Forwarder(runtime, "benchmark");
    private long sent;

    Core(long cacheCapacity) {
        forwarder.install(new BestRouteFactory());
        forwarder.install(new LruPolicyFactory());
        time.await(
                forwarder
                        .contentStore()
                        .configure(
                                OptionalLong.of(cacheCapacity),
                                Optional.empty(),
                                Optional.empty()));
    }

    FacePort open() {
        FaceUri uri = FaceUri.of("benchmark", "");
        Link counting =
                new Link() {
                    @Override
                    public boolean send(byte[] frame) {
                        sent++;
                        return true;
                    }

                    @Override
                    public void close() {}
                };
        return forwarder.faces().open(new FaceSpec("", uri, uri), counting, runtime.forwarding());
    }

    void route(Name prefix, Face face) {
        forwarder.fib().apply(FibChange.add(prefix, face.id(), 0));
        time.settle();
    }

    /** Checks what has left since the last call, so that no figure comes from dropped packets. */
    void expectSent(long count) {
        if (sent != count) {
            throw new IllegalStateException(
                    "the forwarder sent " + sent + " packets, not " + count);
        }
        sent = 0;
    }
}
