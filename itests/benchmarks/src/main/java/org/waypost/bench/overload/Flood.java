package org.waypost.bench.overload;

import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** One kind of overload. What it holds open in the router ends when it is closed. */
abstract class Flood implements Closeable {
    final Subject router;

    /** The time between two steps, if the router keeps up. */
    final Duration interval;

    private final List<Closeable> held = new ArrayList<>();
    private final List<App> flooders = new ArrayList<>();

    Flood(Subject router, Duration interval) {
        this.router = router;
        this.interval = interval;
    }

    /** Sends a burst, and returns how many Interests, frames or connections it had. */
    abstract int step(long number) throws IOException;

    /** The drop reason that shows the router at its limit; empty if there is none. */
    abstract String counter();

    /** What the flooder itself has to see of the limit. Another thread calls this. */
    boolean hasSeenTheLimit(long sent) {
        return true;
    }

    final <T extends Closeable> T hold(T resource) {
        held.add(resource);
        return resource;
    }

    final List<App> openFlooders(int count, Via via) throws IOException {
        for (int i = 0; i < count; i++) {
            flooders.add(hold(router.app(via, Origin.FLOODER)));
        }
        return flooders;
    }

    final App flooder(long number) {
        return flooders.get((int) (number % flooders.size()));
    }

    final long congestionNacks() {
        return flooders.stream().mapToLong(App::congestionNacks).sum();
    }

    @Override
    public final void close() throws IOException {
        for (Closeable resource : held) {
            resource.close();
        }
    }
}
