package org.waypost.testkit;

import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.waypost.api.face.FaceSpec;
import org.waypost.api.face.FaceUri;

/**
 * Routers and the links between them. The same seed gives the same run.
 *
 * <pre>{@code
 * var net = VirtualNetwork.seeded(7);
 * var link = net.link("paris", "rome", ofMillis(10));
 * net.router("paris").route("/video", link.faceAt("paris"), 1);
 * net.router("rome").serve("/video");
 * assertThat(net.router("paris").peer().fetch("/video/1")).containsInstanceOf(Data.class);
 * }</pre>
 */
public final class VirtualNetwork {
    private static final Instant START = Instant.parse("2027-01-01T00:00:00Z");

    private final VirtualTime time;
    private final SplittableRandom random;
    private final Map<String, VirtualRouter> routers = new LinkedHashMap<>();
    private final Wiring wiring = new Wiring();
    private Consumer<VirtualRouter> setUp = router -> {};

    private int threads = Integer.getInteger("waypost.test.threads", 1);

    private VirtualNetwork(long seed, Instant start) {
        this.time = new VirtualTime(start);
        this.random = new SplittableRandom(seed);
    }

    public static VirtualNetwork seeded(long seed) {
        return seeded(seed, START);
    }

    public static VirtualNetwork seeded(long seed, Instant start) {
        return new VirtualNetwork(seed, start);
    }

    /**
     * Gives each router that is made from now on this many forwarding threads. The default is the
     * system property {@code waypost.test.threads}, or one.
     */
    public VirtualNetwork forwardingThreads(int count) {
        threads = count;
        return this;
    }

    /** Prepares each router that is made from now on, such as by installing plugins. */
    public VirtualNetwork eachRouter(Consumer<VirtualRouter> step) {
        setUp = setUp.andThen(step);
        return this;
    }

    /**
     * The router of this name, made on first use. Without a strategy it uses the cheapest next hop.
     */
    public VirtualRouter router(String name) {
        VirtualRouter router = routers.get(name);
        if (router == null) {
            router = new VirtualRouter(name, time, random.nextLong(), threads);
            routers.put(name, router);
            router.forwarder().install(wiring.attach(router));
            setUp.accept(router);
            time.settle();
        }
        return router;
    }

    /** A point-to-point link with a one-way delay, and a face at each end. */
    public VirtualLink link(String a, String b, Duration delay) {
        return join(List.of(a, b), delay, spec -> spec);
    }

    /**
     * A medium on which each frame reaches all other routers; {@code kind} may set its link type or
     * MTU.
     */
    public VirtualLink join(List<String> names, Duration delay, UnaryOperator<FaceSpec> kind) {
        VirtualLink link =
                new VirtualLink(
                        names.stream().map(this::router).toList(), delay, kind, random.split());
        time.settle();
        return link;
    }

    /**
     * A path with a one-way delay and no faces yet. As over UDP, each router can dial the other's
     * {@link #addressOf address}, and a peer's first packet makes an on-demand face. Packets to an
     * address without a wire are lost. This makes neither router.
     */
    public VirtualWire wire(String a, String b, Duration delay) {
        VirtualWire wire = new VirtualWire(delay, random.split());
        wiring.lay(a, b, wire);
        return wire;
    }

    /** The URI by which other routers dial this one: {@code virtual://name}. */
    public static FaceUri addressOf(String router) {
        return FaceUri.of(VirtualTransport.SCHEME, router);
    }

    /** Ends a router at once, as kill -9 would. Its next use makes a new one. */
    public void kill(String name) {
        VirtualRouter router = routers.remove(name);
        if (router != null) {
            router.runtime().kill();
            wiring.detach(name);
        }
    }

    /** Kills a router and makes a new one, on the same wires. It is not on the old one's links. */
    public VirtualRouter restart(String name) {
        kill(name);
        return router(name);
    }

    public VirtualTime time() {
        return time;
    }

    public void advance(Duration duration) {
        time.advance(duration);
    }
}
