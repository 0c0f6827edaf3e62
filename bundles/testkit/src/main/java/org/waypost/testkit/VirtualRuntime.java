package org.waypost.testkit;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Executor;
import java.util.random.RandomGenerator;
import org.waypost.api.EventLoop;
import org.waypost.api.RouterRuntime;

/** One router's loops on virtual time, with seeded randomness. */
public final class VirtualRuntime implements RouterRuntime {
    private final int threads;
    private final VirtualTime time;
    private final VirtualTime.Loop control;
    private final List<VirtualTime.Loop> forwarding = new ArrayList<>();
    private final VirtualTime.Loop background;
    private final SplittableRandom random;

    public VirtualRuntime(VirtualTime time, long seed) {
        this(time, seed, 1);
    }

    VirtualRuntime(VirtualTime time, long seed, int threads) {
        this.threads = threads;
        this.time = time;
        this.control = time.newLoop();
        forwarding.add(time.newLoop());
        this.background = time.newLoop();
        this.random = new SplittableRandom(seed);
    }

    /** Stands still for a while; what arrives meanwhile waits. */
    public void pause(Duration duration) {
        control.pause(duration);
        forwarding.forEach(loop -> loop.pause(duration));
        background.pause(duration);
    }

    /** Ends all loops at once, with no chance to clean up. */
    public void kill() {
        control.stop();
        forwarding.forEach(VirtualTime.Loop::stop);
        background.stop();
    }

    @Override
    public EventLoop control() {
        return control;
    }

    @Override
    public EventLoop forwarding() {
        return forwarding.get(0);
    }

    @Override
    public List<EventLoop> forwardingLoops(int atLeast) {
        while (forwarding.size() < atLeast) {
            forwarding.add(time.newLoop());
        }
        return List.copyOf(forwarding);
    }

    @Override
    public int defaultForwardingThreads() {
        return threads;
    }

    @Override
    public Executor background() {
        return background;
    }

    @Override
    public RandomGenerator newRandom() {
        return random.split();
    }
}
