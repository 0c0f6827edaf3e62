package org.waypost.testkit;

import java.time.Duration;
import java.util.random.RandomGenerator;

/** A path between two routers' addresses, over which they make faces themselves. */
public final class VirtualWire extends Medium {
    VirtualWire(Duration delay, RandomGenerator random) {
        super(delay, random);
    }
}
