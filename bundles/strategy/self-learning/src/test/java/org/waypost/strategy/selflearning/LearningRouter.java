package org.waypost.strategy.selflearning;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.waypost.api.rib.AnnouncementValidator;
import org.waypost.api.rib.Origins;
import org.waypost.api.rib.Rib;
import org.waypost.api.rib.Route;
import org.waypost.packet.Name;
import org.waypost.packet.PrefixAnnouncement;
import org.waypost.packet.Signer;
import org.waypost.rib.RouteTable;
import org.waypost.testkit.Peer;
import org.waypost.testkit.VirtualNetwork;
import org.waypost.testkit.VirtualRouter;

/** A router with a RIB and self-learning, whose trust in announcements a test decides. */
final class LearningRouter implements AnnouncementValidator {
    final VirtualRouter router;
    final Rib rib;
    final SelfLearningFactory factory;
    Supplier<CompletableFuture<Boolean>> verdict = () -> CompletableFuture.completedFuture(true);
    int validations;

    LearningRouter(VirtualNetwork net, String name) {
        router = net.router(name);
        rib = new RouteTable(router.runtime(), router.faces(), router.fib());
        factory = new SelfLearningFactory(router.runtime(), rib);
        factory.setValidator(this);
        router.install(factory).choose("/", "self-learning/v=1");
    }

    Peer serve(String prefix) {
        Peer producer = router.peer().answerAfter(Duration.ZERO);
        rib.add(Route.of(Name.parse(prefix), producer.face().id(), Origins.APP));
        return producer;
    }

    List<Route> learnt() {
        return rib.routesOf(Origins.PREFIX_ANNOUNCEMENT);
    }

    @Override
    public CompletableFuture<Boolean> validate(PrefixAnnouncement announcement) {
        assertThat(router.runtime().control().inLoop()).isTrue();
        validations++;
        return verdict.get();
    }

    @Override
    public Signer signer() {
        assertThat(router.runtime().control().inLoop()).isTrue();
        return Signer.DIGEST;
    }
}
