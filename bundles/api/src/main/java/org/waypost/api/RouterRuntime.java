package org.waypost.api;

import java.util.concurrent.Executor;
import java.util.random.RandomGenerator;
import org.osgi.annotation.versioning.ProviderType;

/** What a router runs on: real threads and sockets, or virtual time. A service. */
@ProviderType
public interface RouterRuntime {
    /** The loop for management, the RIB, routing and configuration. */
    EventLoop control();

    /** A loop that forwards packets. With several, calls take turns: keep the result. */
    EventLoop forwarding();

    /** For work that blocks or takes long, such as DNS, disk and bulk cryptography. */
    Executor background();

    /** A generator for one thread. On virtual time it derives from the run's seed. */
    RandomGenerator newRandom();
}
