package org.waypost.itests.sync;

import static java.time.Duration.ofMillis;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.waypost.api.config.ConfigException;
import org.waypost.api.face.Face;
import org.waypost.api.rib.Origins;
import org.waypost.api.rib.Rib;
import org.waypost.api.rib.Route;
import org.waypost.api.sync.SyncOptions;
import org.waypost.api.sync.SyncProtocol;
import org.waypost.api.sync.SyncSession;
import org.waypost.api.sync.SyncUpdate;
import org.waypost.packet.Name;
import org.waypost.rib.RouteTable;
import org.waypost.strategy.multicast.MulticastFactory;
import org.waypost.testkit.VirtualLink;
import org.waypost.testkit.VirtualNetwork;
import org.waypost.testkit.VirtualRouter;

/** Routers named by number, each with one member of a sync group. */
final class Group {
    final VirtualNetwork net;
    final List<VirtualLink> links = new ArrayList<>();
    private final SyncContractTest.Protocol protocol;
    private final boolean eager;
    private final Map<Integer, Member> members = new TreeMap<>();

    final class Member {
        final List<SyncUpdate> heard = new ArrayList<>();
        final Name prefix;
        private final Rib rib;
        private final SyncProtocol factory;
        private final List<Face> neighbours = new ArrayList<>();
        SyncSession session;

        Member(VirtualRouter router) {
            rib = new RouteTable(router.runtime(), router.faces(), router.fib());
            factory = protocol.on(router, rib);
            prefix = Name.parse((factory.isHopByHop() ? "/localhop" : "") + "/ndn/nlsr/sync/v=12");
            router.install(new MulticastFactory()).choose(prefix.toString(), "multicast");
            start(Map.of());
        }

        void routeTo(Face face) {
            neighbours.add(face);
            rib.add(Route.of(prefix, face.id(), Origins.NLSR));
            session.neighbourAppeared(face.id());
        }

        void restart(Map<Name, Long> state) {
            session.stop();
            heard.clear();
            start(state);
            neighbours.forEach(face -> session.neighbourAppeared(face.id()));
        }

        private void start(Map<Name, Long> state) {
            session =
                    factory.start(
                            SyncOptions.of(prefix).withEager(eager).withInitialState(state),
                            heard::addAll);
        }
    }

    Group(SyncContractTest.Protocol protocol, boolean eager, long seed) {
        this.protocol = protocol;
        this.eager = eager;
        this.net = VirtualNetwork.seeded(seed);
    }

    Member member(int id) {
        return members.computeIfAbsent(id, key -> new Member(net.router("" + id)));
    }

    Group line(int size, Duration delay) {
        for (int id = 1; id < size; id++) {
            link(id - 1, id, delay);
        }
        return this;
    }

    /** A random tree, and half as many links again. */
    Group mesh(int size, Random random) {
        for (int id = 1; id < size; id++) {
            link(random.nextInt(id), id, ofMillis(1 + random.nextInt(40)));
            if (id % 2 == 0) {
                link(random.nextInt(id), id, ofMillis(1 + random.nextInt(40)));
            }
        }
        return this;
    }

    void disableCaches() {
        for (int id : members.keySet()) {
            try {
                net.router("" + id).configure("tables { cs_max_packets 0 }");
            } catch (ConfigException e) {
                throw new AssertionError(e);
            }
            net.router("" + id).choose(member(id).prefix.toString(), "multicast");
        }
    }

    boolean agreesWithin(Duration limit) {
        Duration step = ofMillis(50);
        for (long steps = limit.dividedBy(step); steps > 0; steps--) {
            net.advance(step);
            Map<Name, Long> first = member(0).session.state();
            if (members.values().stream().allMatch(each -> each.session.state().equals(first))) {
                return true;
            }
        }
        return false;
    }

    private void link(int a, int b, Duration delay) {
        VirtualLink link = net.link("" + a, "" + b, delay);
        links.add(link);
        member(a).routeTo(link.faceAt("" + a));
        member(b).routeTo(link.faceAt("" + b));
    }
}
