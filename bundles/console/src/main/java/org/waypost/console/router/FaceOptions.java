package org.waypost.console.router;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.waypost.api.console.Invocation;
import org.waypost.api.console.Parameter;
import org.waypost.api.console.ValueType;
import org.waypost.api.face.FaceSettings;
import org.waypost.api.face.Persistency;

/** The settings that face-create and face-update take. */
final class FaceOptions {
    static final ValueType<Persistency> PERSISTENCY_TYPE =
            ValueType.oneOf("persistent", "permanent", "on-demand")
                    .map(
                            word ->
                                    Persistency.valueOf(
                                            word.toUpperCase(Locale.ROOT).replace('-', '_')));

    private static final ValueType<Long> MTU_BYTES =
            ValueType.number("BYTES", FaceSettings.MIN_MTU, Integer.MAX_VALUE);
    private static final Parameter<OptionalInt> MTU =
            Parameter.named(
                    "mtu",
                    ValueType.of("BYTES|auto", FaceOptions::mtu).offering(() -> List.of("auto")),
                    "The largest frame to send on a datagram link; auto is the link's own limit");
    private static final Parameter<Boolean> RELIABILITY =
            Parameter.named(
                    "reliability",
                    ValueType.onOff(),
                    "Send lost frames again; turn it on at both ends");
    private static final Parameter<Boolean> LIVENESS =
            Parameter.named(
                    "liveness",
                    ValueType.onOff(),
                    "Probe the link while it is quiet, and take the face down when it is dead");
    private static final Parameter<Boolean> MARKING =
            Parameter.named(
                    "congestion-marking",
                    ValueType.onOff(),
                    "Mark packets while the send queue is long");
    private static final Parameter<Duration> INTERVAL =
            Parameter.named(
                    "congestion-marking-interval",
                    ValueType.millis(0, Duration.ofDays(1)),
                    "The base time between two marks");
    private static final Parameter<Long> THRESHOLD =
            Parameter.named(
                    "default-congestion-threshold",
                    ValueType.number("BYTES", 0, Long.MAX_VALUE),
                    "The send queue above which packets are marked");

    private FaceOptions() {}

    static List<Parameter<?>> after(Parameter<?>... first) {
        return Stream.concat(
                        Stream.of(first),
                        Stream.of(MTU, RELIABILITY, LIVENESS, MARKING, INTERVAL, THRESHOLD))
                .toList();
    }

    /** Changes what was given and keeps the rest. */
    static FaceSettings apply(Invocation call, FaceSettings old) {
        return old.withMtu(call.find(MTU).orElse(old.mtu()))
                .withReliability(call.find(RELIABILITY).orElse(old.reliability()))
                .withLiveness(call.find(LIVENESS).orElse(old.liveness()))
                .withCongestionMarking(call.find(MARKING).orElse(old.congestionMarking()))
                .withMarkingInterval(call.find(INTERVAL).orElse(old.markingInterval()))
                .withCongestionThreshold(call.find(THRESHOLD).orElse(old.congestionThreshold()));
    }

    private static OptionalInt mtu(String text) {
        return text.equals("auto")
                ? OptionalInt.empty()
                : OptionalInt.of(MTU_BYTES.parser().apply(text).intValue());
    }
}
