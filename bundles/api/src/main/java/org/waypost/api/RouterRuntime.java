package org.waypost.api;

import java.util.Collections;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.random.RandomGenerator;
import org.osgi.annotation.versioning.ProviderType;

/** What a router runs on: real threads and sockets, or virtual time. A service. */
@ProviderType
public interface RouterRuntime {
    /** The loop for management, the RIB, routing and configuration. */
    EventLoop control();

    /** A forwarding loop for a face. With several, calls may differ: keep the result. */
    EventLoop forwarding();

    /**
     * All forwarding loops, after starting more until there are at least this many. Only the core
     * starts any, and faces belong on {@link #forwarding()}. A runtime without threads may list one
     * loop several times.
     */
    default List<EventLoop> forwardingLoops(int atLeast) {
        return Collections.nCopies(atLeast, forwarding());
    }

    /** How many forwarding threads suit this host. */
    default int defaultForwardingThreads() {
        return 1;
    }

    /** For work that blocks or takes long, such as DNS, disk and bulk cryptography. */
    Executor background();

    /** A generator for one thread. On virtual time it derives from the run's seed. */
    RandomGenerator newRandom();
}
