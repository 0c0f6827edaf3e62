package org.waypost.itests.process.nlsr;

import static java.time.Duration.ofSeconds;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import org.waypost.itests.Await;
import org.waypost.itests.Command;
import org.waypost.itests.Namespace;
import org.waypost.itests.Router;
import org.waypost.itests.Running;

/** A router of a test network, in a namespace of its own: Waypost, or NFD with NLSR. */
final class Host implements AutoCloseable {
    private static final String FORWARDER =
            """
            face_system {
              unix { path "%s" }
              tcp { port 6363 }
              udp { port 6363 mcast no }
            }
            """
                    + Router.OPEN_MANAGEMENT.replace("rib {", "rib { readvertise_nlsr yes");

    /** The shortest timers that NLSR accepts. */
    private static final String ROUTING =
            """
            general {
              network /ndn
              site /%s
              router /%%C1.Router/r
              state-dir "%s"
              sync-protocol %s
            }
            neighbors {
              hello-interval 30
              adj-lsa-build-interval 5
            %s
            }
            hyperbolic {
            %s
            }
            fib {
              routing-calc-interval %d
            }
            advertising {
              %s 0
            }
            """;

    /** A boot is bound by the processor, and must not outlast its time limit in a crowd. */
    private static final Semaphore BOOTS =
            new Semaphore(Runtime.getRuntime().availableProcessors());

    final String name;
    final boolean isWaypost;
    final Path home;
    final Router router;

    private final Namespace namespace = new Namespace();
    private final Map<String, String> neighbours = new LinkedHashMap<>();
    private final List<Running> processes = new ArrayList<>();
    private String security = "";
    private String hyperbolic = "state off";
    private String sync = "psync";
    private int starts;

    Host(String name, boolean isWaypost, Path home) {
        this.name = name;
        this.isWaypost = isWaypost;
        this.home = home;
        this.router = new Router(home).in(namespace);
        router.configure(FORWARDER.formatted(router.socket()));
    }

    Host secure(String section) {
        security = section;
        return this;
    }

    /** Any but psync takes {@code nlsr-sync}, an NLSR that was built with it. */
    Host syncWith(String protocol) {
        sync = protocol;
        return this;
    }

    Host place(double radius, double angle) {
        hyperbolic = "state on\nradius " + radius + "\nangle " + angle;
        return this;
    }

    /** Links two hosts, and makes them neighbours over {@code udp4} or {@code tcp4}. */
    void join(Host other, int subnet, String scheme) {
        String network = "10.0." + subnet + ".";
        namespace.link("link" + subnet, network + "1/24", other.namespace, network + "2/24");
        neighbours.put(other.routerName(), scheme + "://" + network + "2:6363");
        other.neighbours.put(routerName(), scheme + "://" + network + "1:6363");
    }

    String routerName() {
        return "/ndn/" + name + "/%C1.Router/r";
    }

    /** Another at each start, so that only a new LSA can lead to it. */
    String prefix() {
        return "/" + name + "/start" + starts;
    }

    /** NLSR keeps the name nlsr.conf in its state directory for a copy of its own. */
    Path routingFile() {
        return home.resolve("routing.conf");
    }

    Path sequenceFile() {
        return home.resolve("nlsrSeqNo.txt");
    }

    /** Starts the router, and a ping server for {@link #prefix()}. */
    void start() {
        starts++;
        writeRoutingFile();
        if (isWaypost) {
            BOOTS.acquireUninterruptibly();
            try {
                processes.add(router.start("--nlsr", routingFile()).process());
            } finally {
                BOOTS.release();
            }
            router.ctl("ndn:ping-server", "start", prefix()).succeeded();
            return;
        }
        processes.add(router.peer("nfd", "--config", router.configFile()).start());
        Await.until(
                "NFD on " + name, () -> router.peer("nfdc", "route", "list").run().status() == 0);
        neighbours
                .values()
                .forEach(uri -> peer("nfdc", "face", "create", uri, "persistency", "permanent"));
        processes.add(router.peer("ndnpingserver", "--quiet", prefix()).start());
        // NFD refuses a command that overtakes an earlier one signed with the same key.
        Await.until(
                "the ping server on " + name,
                () -> peer("nfdc", "route", "list").contains(prefix()));
        String nlsr = sync.equals("psync") ? "nlsr" : "nlsr-sync";
        processes.add(router.peer(nlsr, "-f", routingFile()).start());
    }

    void kill() {
        for (Running process : processes) {
            // NLSR and the ping server end by themselves when their forwarder does.
            ProcessHandle.of(process.pid())
                    .filter(handle -> process.isAlive())
                    .ifPresent(ProcessHandle::destroyForcibly);
            process.awaitExit();
        }
        processes.clear();
    }

    /** The output of a C++ tool that must succeed. */
    String peer(String program, Object... arguments) {
        return router.peer(program, arguments).run().succeeded();
    }

    /** Waits until {@code ndnping} here is answered over there. */
    void awaitPing(Host other) {
        Await.until(
                () ->
                        "a ping from "
                                + name
                                + " to "
                                + other.prefix()
                                + "\n"
                                + describe()
                                + other.describe(),
                () ->
                        succeedsOrPauses(
                                router.peer("ndnping", "-c", 1, "-o", 1000, other.prefix())));
    }

    String describe() {
        return name
                + ":\n"
                + (isWaypost
                        ? router.ctl("ndn:nlsr-lsdb").out() + router.log()
                        : peer("nlsrc", "status") + processes)
                + "\n";
    }

    @Override
    public void close() {
        kill();
        router.close();
        namespace.close();
    }

    private static boolean succeedsOrPauses(Command command) {
        if (command.run().status() == 0) {
            return true;
        }
        LockSupport.parkNanos(ofSeconds(1).toNanos());
        return false;
    }

    private void writeRoutingFile() {
        // NLSR skips a calculation while its Adjacency LSA waits to be built. After a restart
        // that LSA can come out unchanged, and then no other calculation follows.
        int calculationSeconds = isWaypost ? 0 : 10;
        StringBuilder blocks = new StringBuilder();
        neighbours.forEach(
                (neighbour, uri) ->
                        blocks.append(
                                "neighbor {\nname %s\nface-uri %s\nlink-cost 10\n}\n"
                                        .formatted(neighbour, uri)));
        try {
            Files.writeString(
                    routingFile(),
                    ROUTING.formatted(
                                    name,
                                    home,
                                    sync,
                                    blocks,
                                    hyperbolic,
                                    calculationSeconds,
                                    prefix())
                            + security);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
