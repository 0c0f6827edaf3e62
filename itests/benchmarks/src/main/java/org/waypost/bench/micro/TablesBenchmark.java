package org.waypost.bench.micro;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.waypost.api.face.Face;
import org.waypost.api.face.FacePort;
import org.waypost.api.face.FaceSpec;
import org.waypost.api.face.FaceUri;
import org.waypost.api.face.Link;
import org.waypost.api.table.FibChange;
import org.waypost.bench.load.Segments;
import org.waypost.cache.lru.LruPolicyFactory;
import org.waypost.forwarder.Forwarder;
import org.waypost.packet.Interest;
import org.waypost.packet.Name;
import org.waypost.strategy.bestroute.BestRouteFactory;
import org.waypost.testkit.VirtualRuntime;
import org.waypost.testkit.VirtualTime;

/**
 * Exchanges through the whole core with no sockets, at the usual size and with each table grown.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(TablesBenchmark.WINDOW)
@Fork(
        value = 1,
        jvmArgs = {"-XX:+UseSerialGC", "-Xmn32m", "-Xmx4g"})
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 4, time = 1)
public class TablesBenchmark {
    static final int WINDOW = 128;

    private static final int HIT_NAMES = 4096;

    /** Which table is grown. */
    public enum Size {
        USUAL,
        FIB_1M,
        CACHE_1M,
        PIT_500K,
        FACES_5K
    }

    @Param public Size size = Size.USUAL;

    private final VirtualTime time = new VirtualTime(Instant.EPOCH);
    private final VirtualRuntime runtime = new VirtualRuntime(time, 1);
    private final Forwarder forwarder = new Forwarder(runtime, "benchmark");
    private final Segments segments = new Segments(100);
    private final List<FacePort> consumers = new ArrayList<>();
    private final FacePort producer = open();
    private long next;
    private long sent;

    @Setup
    public void fill() {
        forwarder.install(new BestRouteFactory());
        forwarder.install(new LruPolicyFactory());
        long cached = size == Size.CACHE_1M ? 1_000_000 : 65_536;
        time.await(
                forwarder
                        .contentStore()
                        .configure(OptionalLong.of(cached), Optional.empty(), Optional.empty()));
        while (consumers.size() < (size == Size.FACES_5K ? 5000 : 1)) {
            consumers.add(open());
        }
        forwarder.fib().apply(FibChange.add(Segments.PREFIX, producer.face().id(), 0));
        for (int i = 0; size == Size.FIB_1M && i < 1_000_000; i++) {
            forwarder
                    .fib()
                    .apply(
                            FibChange.add(
                                    Name.parse("/site" + i + "/x".repeat(i % 4)), Face.NULL_ID, 0));
        }
        for (int i = 0; size == Size.PIT_500K && i < 500_000; i++) {
            consumers
                    .get(0)
                    .receive(
                            Interest.builder(Segments.PREFIX.append("unanswered" + i))
                                    .lifetime(Duration.ofDays(1))
                                    .build()
                                    .wire());
        }
        while (next < cached) {
            exchange();
        }
    }

    /** An Interest for a new name, and its Data, which displaces another from the cache. */
    @Benchmark
    public void exchange() {
        long before = sent;
        for (int i = 0; i < WINDOW; i++) {
            ask(next + i);
        }
        for (int i = 0; i < WINDOW; i++) {
            producer.receive(segments.data(next++).clone());
        }
        expectSent(before + 2 * WINDOW);
    }

    @Benchmark
    public void cacheHit() {
        long before = sent;
        for (int i = 0; i < WINDOW; i++) {
            ask(next - 1 - (before + i) % HIT_NAMES);
        }
        expectSent(before + WINDOW);
    }

    private void ask(long segment) {
        consumers
                .get((int) (segment % consumers.size()))
                .receive(segments.interest(segment).clone());
    }

    private void expectSent(long count) {
        if (sent != count) {
            throw new IllegalStateException("the forwarder dropped packets");
        }
    }

    private FacePort open() {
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
}
