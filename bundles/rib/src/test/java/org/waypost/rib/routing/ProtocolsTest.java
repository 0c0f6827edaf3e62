package org.waypost.rib.routing;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.waypost.api.rib.Rib;
import org.waypost.api.rib.Route;
import org.waypost.api.rib.RouteEvent;
import org.waypost.api.routing.Memento;
import org.waypost.api.routing.ProtocolStatus;
import org.waypost.api.routing.ProtocolStatus.State;
import org.waypost.api.routing.RoutingContext;
import org.waypost.api.routing.RoutingProtocol;
import org.waypost.api.routing.StopReason;
import org.waypost.packet.Data;
import org.waypost.packet.Name;
import org.waypost.rib.RouteTable;
import org.waypost.testkit.Peer;
import org.waypost.testkit.VirtualNetwork;
import org.waypost.testkit.VirtualRouter;

class ProtocolsTest {
    private static final Name VIDEO = Name.parse("/video");
    private static final Name MAIL = Name.parse("/mail");

    private final VirtualNetwork net = VirtualNetwork.seeded(1);
    private final VirtualRouter router = net.router("r");
    private final Rib rib = new RouteTable(router.runtime(), router.faces(), router.fib());
    private final Protocols manager = new Protocols(router.runtime(), rib);
    private final Peer east = router.neighbour().answerAfter(Duration.ZERO);
    private final long face = east.face().id();

    private class Scripted implements RoutingProtocol {
        final String name;
        final int origin;
        final List<StopReason> stops = new ArrayList<>();
        RoutingContext context;

        Scripted(String name, int origin) {
            this.name = name;
            this.origin = origin;
        }

        @Override
        public String name() {
            return name;
        }

        @Override
        public int origin() {
            return origin;
        }

        @Override
        public void start(RoutingContext given) {
            context = given;
        }

        @Override
        public void stop(StopReason reason) {
            stops.add(reason);
            context.deposit(new Memento(3, new byte[] {42}));
        }

        Scripted add(Name prefix, long cost) {
            context.apply(List.of(Route.of(prefix, face, origin).withCost(cost)), List.of());
            return this;
        }
    }

    private Scripted install(String name, int origin) {
        return install(new Scripted(name, origin));
    }

    private Scripted install(Scripted protocol) {
        manager.install(protocol);
        net.time().settle();
        return protocol;
    }

    private void withdraw(Scripted protocol) {
        manager.withdraw(protocol);
        net.time().settle();
    }

    private ProtocolStatus status() {
        return manager.list().get(0);
    }

    @Test
    void anotherOwnerTakesOverWhenAProtocolIsDisabled() {
        Scripted cheap = install("cheap", 127).add(VIDEO, 1);
        install("dear", 128).add(VIDEO, 9);

        ProtocolStatus status = manager.disable("cheap");

        assertThat(rib.routes()).extracting(Route::origin).containsExactly(128);
        assertThat(router.peer().fetch("/video/1")).containsInstanceOf(Data.class);
        assertThat(status.state()).isEqualTo(State.DISABLED);
        assertThat(cheap.stops).containsExactly(StopReason.DISABLED);
    }

    @Test
    void aStoppedProtocolCanChangeNothingAndItsTimersEnd() {
        Scripted protocol = install("p", 127);
        List<String> ran = new ArrayList<>();
        protocol.context.loop().schedule(ofSeconds(1), () -> ran.add("timer"));
        protocol.context.loop().execute(() -> ran.add("task"));

        manager.disable("p");
        protocol.add(VIDEO, 1);
        net.advance(ofSeconds(2));

        assertThat(ran).isEmpty();
        assertThat(rib.routes()).isEmpty();
    }

    @Test
    void routesOfTheSameOriginFromElsewhereSurviveADisable() {
        install("static", 255).add(VIDEO, 1).add(MAIL, 1);
        Route overwritten = Route.of(MAIL, face, 255).withCost(7);
        Route byHand = Route.of(Name.parse("/news"), face, 255);
        rib.apply(List.of(overwritten, byHand), List.of());

        manager.disable("static");

        assertThat(rib.routes()).containsExactlyInAnyOrder(overwritten, byHand);
    }

    @Test
    void routesWaitTenSecondsForASuccessor() {
        withdraw(install("p", 127).add(VIDEO, 1));

        net.advance(ofMillis(9_999));
        assertThat(status().state()).isEqualTo(State.LEFT);
        assertThat(status().staleRoutes()).isOne();

        net.advance(ofMillis(1));
        assertThat(rib.routes()).isEmpty();
        assertThat(manager.list()).isEmpty();
        assertThat(install("p", 127).context.memento()).isEmpty();
    }

    @Test
    void aSuccessorGetsTheMementoAndReplacesRoutesWithoutAGap() {
        withdraw(install("p", 127).add(VIDEO, 1).add(MAIL, 1));
        List<RouteEvent> events = new ArrayList<>();
        rib.onChange(events::add);
        net.advance(ofSeconds(9));

        Scripted successor = install("p", 127);
        net.advance(ofSeconds(30));
        successor.context.replace(List.of(Route.of(VIDEO, face, 127).withCost(1)));
        assertThat(events).isEmpty();
        successor.context.markComplete();

        assertThat(events)
                .extracting(RouteEvent::kind, event -> event.route().prefix())
                .containsExactly(tuple(RouteEvent.Kind.REMOVED, MAIL));
        assertThat(successor.context.memento().orElseThrow().content()).containsExactly(42);
    }

    @Test
    void staleRoutesGoAfterAMinuteIfTheSuccessorNeverSaysItIsComplete() {
        withdraw(install("p", 127).add(VIDEO, 1).add(MAIL, 1));
        install("p", 127).add(VIDEO, 1);

        net.advance(ofSeconds(60));

        assertThat(rib.routes()).extracting(Route::prefix).containsExactly(VIDEO);
    }

    @Test
    void aDisabledProtocolStaysSoThroughAnUpgrade() {
        Scripted first = install("p", 127);
        manager.disable("p");
        withdraw(first);

        Scripted second = install("p", 127);
        assertThat(second.context).isNull();

        assertThat(manager.enable("p").state()).isEqualTo(State.RUNNING);
        assertThat(second.context.memento()).isEmpty();
    }

    @Test
    void aRepeatedNameOrOriginWaitsForTheFirstToLeave() {
        Scripted first = install("p", 127).add(VIDEO, 1);
        Scripted sameName = install("p", 127);
        Scripted sameOrigin = install("q", 127);
        assertThat(sameName.context).isNull();

        withdraw(first);
        assertThat(sameName.context.routes()).hasSize(1);
        assertThat(sameOrigin.context).isNull();

        withdraw(sameName);
        assertThat(sameOrigin.context.routes()).isEmpty();
        assertThat(rib.routes()).isEmpty();
    }

    @Test
    void aProtocolThatFailsToStartIsReportedAndOthersRun() {
        Scripted broken =
                install(
                        new Scripted("broken", 1) {
                            @Override
                            public void start(RoutingContext given) {
                                throw new NoClassDefFoundError("gone\nmissing");
                            }
                        });
        install("Bad Name", 2);
        install("sound", 3);

        assertThat(manager.list())
                .extracting(ProtocolStatus::name, ProtocolStatus::state)
                .containsExactly(tuple("broken", State.FAILED), tuple("sound", State.RUNNING));
        assertThat(broken.stops).containsExactly(StopReason.FAILED);
    }

    @Test
    void aProtocolWhoseTasksKeepThrowingIsSetAsideUntilEnabled() {
        Scripted protocol = install("p", 127).add(VIDEO, 1);
        for (int i = 0; i < 9; i++) {
            protocol.context.loop().execute(() -> Name.ROOT.get(3));
        }
        net.time().settle();

        assertThat(status().state()).isEqualTo(State.FAILED);
        assertThat(status().errors()).isEqualTo(5);
        assertThat(status().lastError()).get().asString().contains("IndexOutOfBounds");
        assertThat(status().staleRoutes()).isOne();
        assertThat(manager.enable("p").state()).isEqualTo(State.RUNNING);
    }

    @Test
    void routesOfAnotherOriginAreRefusedAndThoseOfAClosedFaceForgotten() {
        Scripted protocol = install("p", 127).add(VIDEO, 1);
        assertThatThrownBy(() -> protocol.context.replace(List.of(Route.of(MAIL, face, 128))))
                .hasMessageContaining("origin 127");

        router.faces().close(face, "test");
        net.time().settle();

        assertThat(status().routes()).isZero();
    }

    @Test
    void anUnknownNameGetsASuggestion() {
        install("nlsr", 128);

        assertThatThrownBy(() -> manager.disable("nslr")).hasMessageContaining("Installed: nlsr");
    }
}
