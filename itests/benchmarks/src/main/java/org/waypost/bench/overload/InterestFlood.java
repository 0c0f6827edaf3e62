package org.waypost.bench.overload;

import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.function.LongFunction;
import org.waypost.packet.Name;
import org.waypost.packet.NameComponent;

/** Four faces fill the PIT with Interests of the longest lifetime. */
final class InterestFlood extends Flood {
    private static final Name PREFIX = Name.parse("/flood");
    private static final Duration FOR_EVER = Duration.ofMillis(Long.MAX_VALUE);

    private final LongFunction<Name> stem;
    private final int burst;

    /** With {@code answering}, a quarter of the names get Data, and so enter the cache. */
    private InterestFlood(Subject router, LongFunction<Name> stem, int burst, boolean answering)
            throws IOException {
        super(router, Duration.ofMillis(10));
        this.stem = stem;
        this.burst = burst;
        openFlooders(4, Via.TCP);
        hold(router.app())
                .register(PREFIX)
                .answering(
                        interest ->
                                answering && interest.name().get(-1).asSegment().orElse(1) % 4 == 0
                                        ? App.data(interest.name(), new byte[0])
                                        : null);
    }

    static Flood unanswered(Subject router) throws IOException {
        return new InterestFlood(router, number -> PREFIX, 500, false);
    }

    static Flood similar(Subject router) throws IOException {
        Name common = PREFIX.append("x".repeat(4000));
        return new InterestFlood(router, number -> common, 100, true);
    }

    /** From 2,000 to 4,000 components. */
    static Flood deep(Subject router) throws IOException {
        Name deepest = PREFIX.append(Name.of(Collections.nCopies(4000, NameComponent.generic(""))));
        return new InterestFlood(
                router, number -> deepest.prefix(2000 + (int) (number % 2000)), 10, true);
    }

    @Override
    int step(long number) throws IOException {
        Wire wire = flooder(number).wire;
        for (long i = number * burst; i < (number + 1) * burst; i++) {
            Name name = stem.apply(i).append(NameComponent.segment(i));
            wire.queue(App.interest(name).canBePrefix(i % 3 == 0).lifetime(FOR_EVER).build());
        }
        wire.flush();
        return burst;
    }

    @Override
    String counter() {
        return "pit-full";
    }

    @Override
    boolean hasSeenTheLimit(long sent) {
        return congestionNacks() > 0;
    }
}
