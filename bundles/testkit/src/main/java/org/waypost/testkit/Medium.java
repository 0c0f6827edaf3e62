package org.waypost.testkit;

import java.time.Duration;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;

/** What carries frames between routers, with delay and loss. */
public abstract class Medium {
    private final RandomGenerator random;
    private Duration delay;
    private Predicate<byte[]> loses = frame -> false;

    Medium(Duration delay, RandomGenerator random) {
        this.delay = delay;
        this.random = random;
    }

    public void setDelay(Duration oneWay) {
        delay = oneWay;
    }

    /** Loses each frame that passes a test, which sees every frame that is sent. */
    public void dropIf(Predicate<byte[]> test) {
        loses = test;
    }

    /** Loses this share of the frames, from 0 to 1. */
    public void dropAtRandom(double share) {
        dropIf(frame -> random.nextDouble() < share);
    }

    /** Goes silent; the faces stay up. */
    public void dropEverything() {
        dropIf(frame -> true);
    }

    public void restore() {
        dropIf(frame -> false);
    }

    Duration delay() {
        return delay;
    }

    boolean loses(byte[] frame) {
        return loses.test(frame);
    }
}
