package org.waypost.testkit;

import java.time.Duration;
import java.util.SplittableRandom;
import java.util.concurrent.Executor;
import java.util.random.RandomGenerator;
import org.waypost.api.EventLoop;
import org.waypost.api.RouterRuntime;

/** One router's loops on virtual time, with seeded randomness. */
public final class VirtualRuntime implements RouterRuntime {
    private final VirtualTime.Loop control;
    private final VirtualTime.Loop forwarding;
    private final VirtualTime.Loop background;
    private final SplittableRandom random;

    public VirtualRuntime(VirtualTime time, long seed) {
        this.control = time.newLoop();
        this.forwarding = time.newLoop();
        this.background = time.newLoop();
        this.random = new SplittableRandom(seed);
    }

    /** Stands still for a while; what arrives meanwhile waits. */
    public void pause(Duration duration) {
        control.pause(duration);
        forwarding.pause(duration);
        background.pause(duration);
    }

    /** Ends all loops at once, with no chance to clean up. */
    public void kill() {
        control.stop();
        forwarding.stop();
        background.stop();
    }

    @Override
    public EventLoop control() {
        return control;
    }

    @Override
    public EventLoop forwarding() {
        return forwarding;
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
