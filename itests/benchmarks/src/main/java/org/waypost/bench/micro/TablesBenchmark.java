package org.waypost.bench.micro;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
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
import org.waypost.api.face.FacePort;
import org.waypost.bench.load.Segments;
import org.waypost.packet.Name;

/** Packets through the whole core with no sockets, in loads that reach all over one large table. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(TablesBenchmark.WINDOW)
@Fork(
        value = 1,
        jvmArgs = {
            "-XX:+UseSerialGC",
            "-Xms2g",
            "-Xmx4g",
            "-Xmn22m",
            "-XX:SurvivorRatio=9",
            "-XX:PretenureSizeThreshold=256k",
            "-XX:MaxTenuringThreshold=1",
            "-XX:+UseTransparentHugePages"
        })
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 9, time = 300, timeUnit = TimeUnit.MILLISECONDS)
public class TablesBenchmark {
    static final int WINDOW = 128;

    /** As many frames as a stream socket hands over at once. */
    private static final int RUN = 16;

    private static final int DEFAULT_CACHE = 65_536;

    /** A prime above every size, so that its multiples visit all entries in a scattered order. */
    private static final long SCATTER = 2_654_435_761L;

    /** The table that is large, with its usual size. */
    public enum Table {
        /** None: the load of {@code itests/bench load}. */
        NONE(1),
        /**
         * Each Interest is for another prefix. The cache is off, as its cost would hide the rest.
         */
        FIB(100_000),
        /** Each Data displaces another. */
        CACHE(100_000),
        /** The same with names in no order, so that each needs a search. */
        CACHE_SCATTERED(100_000),
        /** Each Interest is answered from another place in the cache. */
        CACHE_HITS(100_000),
        /** Each Data answers the oldest pending Interest. */
        PIT(50_000),
        /** Each Interest comes from another face. */
        FACES(500);

        final int usual;

        Table(int usual) {
            this.usual = usual;
        }
    }

    @Param public Table table = Table.NONE;

    /** How many times its usual size the table has. */
    @Param("1")
    public int times = 1;

    /** Whether frames come one at a time, as datagrams do. From many faces they always do. */
    @Param("false")
    public boolean singly;

    private final List<byte[]> run = new ArrayList<>();
    private final Segments segments = new Segments(100, Duration.ofDays(1));
    private Core core = new Core(0);
    private FacePort producer = core.open();
    private FacePort[] consumers = {};
    private int size;
    private boolean scattered;
    private long asked;
    private long answered;
    private long hits;

    @Setup
    public void fill() {
        size = table.usual * times;
        int cached =
                switch (table) {
                    case FIB -> 0;
                    case CACHE, CACHE_SCATTERED, CACHE_HITS -> size;
                    case NONE, PIT, FACES -> DEFAULT_CACHE;
                };
        scattered = table == Table.FIB || table == Table.CACHE_SCATTERED;
        core = new Core(cached);
        producer = core.open();
        consumers =
                Stream.generate(core::open)
                        .limit(table == Table.FACES ? size : 1)
                        .toArray(FacePort[]::new);
        if (table == Table.FIB) {
            addRoutes();
        } else {
            core.route(Segments.PREFIX, producer.face());
        }
        while (table == Table.PIT && asked < size) {
            ask(asked++);
        }
        core.expectSent(asked);
        while (answered < cached) {
            exchange();
        }
    }

    private void addRoutes() {
        for (int item = 0; item < size; item++) {
            core.route(segments.nameOfItem(item), producer.face());
        }
        // A real FIB has prefixes of all lengths, and a lookup tries the longer ones first.
        for (int depth = 1; depth <= 6; depth++) {
            core.route(Name.parse("/other".repeat(depth)), producer.face());
        }
    }

    @Benchmark
    public void packets() {
        if (table == Table.CACHE_HITS) {
            hit();
        } else {
            exchange();
        }
    }

    private void exchange() {
        for (int i = 0; i < WINDOW; i++) {
            ask(asked++);
        }
        for (int i = 0; i < WINDOW; i++, answered++) {
            byte[] data =
                    scattered ? segments.data(itemOf(answered), answered) : segments.data(answered);
            arrive(producer, data);
        }
        core.expectSent(2 * WINDOW);
    }

    private void hit() {
        long before = producer.face().counters().outInterests();
        for (int i = 0; i < WINDOW; i++) {
            ask(answered - 1 - itemOf(hits++));
        }
        core.expectSent(WINDOW);
        if (producer.face().counters().outInterests() != before) {
            throw new IllegalStateException("the cache missed");
        }
    }

    private void ask(long segment) {
        byte[] interest =
                scattered
                        ? segments.interest(itemOf(segment), segment)
                        : segments.interest(segment);
        arrive(consumers[(int) (segment % consumers.length)], interest);
    }

    private void arrive(FacePort port, byte[] frame) {
        if (singly || table == Table.FACES) {
            port.receive(frame.clone());
            return;
        }
        run.add(frame.clone());
        if (run.size() == RUN) {
            port.receiveAll(run);
            run.clear();
        }
    }

    private int itemOf(long number) {
        return (int) (number % size * SCATTER % size);
    }
}
