package {{package}};

import static java.time.Duration.ofMillis;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.waypost.packet.Data;
import org.waypost.testkit.Peer;
import org.waypost.testkit.VirtualNetwork;
import org.waypost.testkit.VirtualRouter;
import org.waypost.testkit.contract.StrategyContract;

/** The contract adds the tests that every strategy must pass. */
class {{Class}}Test extends StrategyContract {
    @Override
    protected Object create(VirtualRouter router) {
        return new {{Class}}();
    }

    @Test
    void spreadsInterestsOverTheCheapestNextHops() {
        VirtualRouter router = VirtualNetwork.seeded(1).router("paris");
        router.install(new {{Class}}()).choose("/video", "{{name}}");
        List<Peer> upstreams = new ArrayList<>();
        for (int cost = 0; cost <= {{Class}}.CANDIDATES; cost++) {
            Peer upstream = router.neighbour().answerAfter(ofMillis(10));
            router.route("/video", upstream.face(), cost);
            upstreams.add(upstream);
        }

        Peer viewer = router.peer();
        for (int i = 0; i < 100; i++) {
            assertThat(viewer.fetch("/video/" + i)).containsInstanceOf(Data.class);
        }

        Peer dearest = upstreams.remove(upstreams.size() - 1);
        assertThat(dearest.interests()).isEmpty();
        assertThat(upstreams).allSatisfy(peer -> assertThat(peer.interests()).isNotEmpty());
    }
}
