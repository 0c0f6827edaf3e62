package org.waypost.bench.micro;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.waypost.bench.load.Segments;
import org.waypost.packet.Data;
import org.waypost.packet.Interest;
import org.waypost.packet.LinkHeaders;
import org.waypost.packet.MalformedPacketException;
import org.waypost.packet.Name;
import org.waypost.packet.Packet;
import org.waypost.packet.PitToken;

/** Reading and changing the packets of the standard load. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(value = 1, jvmArgs = "-XX:+UseSerialGC")
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class CodecBenchmark {
    private final byte[] interestWire = new Segments(100).interest(1);
    private final byte[] dataWire = new Segments(100).data(1);
    private final Interest interest =
            Interest.builder(Name.parse("/bench/s0/video/v=1/seg=1")).nonce(1).hopLimit(64).build();
    private final byte[] frame =
            interest.withHeaders(LinkHeaders.NONE.withPitToken(new PitToken(new byte[8])))
                    .encodeFrame();

    @Benchmark
    public Interest decodeInterest() throws MalformedPacketException {
        return Interest.decode(interestWire);
    }

    @Benchmark
    public Data decodeData() throws MalformedPacketException {
        return Data.decode(dataWire);
    }

    @Benchmark
    public Packet decodeInterestWithToken() throws MalformedPacketException {
        return Packet.decode(frame);
    }

    @Benchmark
    public Interest lowerHopLimit() {
        return interest.withHopLimit(63);
    }
}
