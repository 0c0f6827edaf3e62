package org.waypost.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.waypost.api.table.CacheStatus;
import org.waypost.strategy.multicast.MulticastFactory;
import org.waypost.testkit.Peer;
import org.waypost.testkit.VirtualNetwork;

class ExplainTest {
    private final VirtualNetwork net = VirtualNetwork.seeded(1);
    private final Console console = new Console(net, "a");
    private final Peer near = console.router.neighbour();
    private final Peer far = console.router.neighbour();

    private JsonObject explain(String words) {
        return console.ok("explain " + words + " --json").json().getAsJsonObject();
    }

    private String outcome(String words) {
        return explain(words).getAsJsonObject("verdict").get("outcome").getAsString();
    }

    private List<String> column(String words, String section, String key) {
        return explain(words).getAsJsonArray(section).asList().stream()
                .map(row -> row.getAsJsonObject().get(key).getAsString())
                .toList();
    }

    private void route(String prefix, Peer peer, String options) {
        console.ok("route-add " + prefix + " " + peer.face().id() + " " + options);
    }

    @Test
    void theForecastIsWhatTheForwarderThenDoes() {
        console.router.install(new MulticastFactory());
        Peer app = console.router.peer();
        List<Peer> peers = List.of(near, far, app);
        for (String prefix : List.of("/v", "/localhop/v", "/localhost/v")) {
            route(prefix, near, "cost 1");
            route(prefix, far, "cost 5");
        }
        int serial = 0;
        for (String strategy : List.of("best-route", "multicast")) {
            console.ok("strategy-set / " + strategy);
            for (boolean up : List.of(true, false)) {
                near.port().setUp(up);
                for (String prefix : List.of("/v", "/localhop/v", "/localhost/v", "/other")) {
                    for (Peer sender : List.of(far, app)) {
                        String name = prefix + "/" + serial++;
                        List<Long> foretold =
                                explain(name + " from " + sender.face().id())
                                        .getAsJsonObject("verdict")
                                        .getAsJsonArray("faces")
                                        .asList()
                                        .stream()
                                        .map(JsonElement::getAsLong)
                                        .toList();
                        peers.forEach(Peer::clear);
                        sender.express(name);
                        net.advance(Duration.ofSeconds(5));
                        assertThat(
                                        peers.stream()
                                                .filter(peer -> !peer.interests().isEmpty())
                                                .map(peer -> peer.face().id())
                                                .toList())
                                .as("%s under %s from %s", name, strategy, sender.face())
                                .isEqualTo(foretold);
                    }
                }
            }
        }
    }

    @Test
    void itSaysWhyNowhere() {
        assertThat(console.ok("explain /v/1").out()).contains("no route covers this name");
        route("/v", near, "cost 1");
        assertThat(column("/v/1 from " + near.face().id(), "fib", "state"))
                .containsExactly("incoming-face");
        near.port().setUp(false);
        assertThat(column("/v/1", "fib", "state")).containsExactly("down");
        assertThat(outcome("/v/1")).isEqualTo("nowhere");
        console.fails(2, "explain /");
        console.fails(3, "explain /v from 999");
    }

    @Test
    void eachRouteOnTheWayHasItsEffect() {
        route("/", near, "cost 1");
        route("/a", far, "capture");
        route("/a", near, "cost 1");
        route("/a/b", far, "no-inherit");
        route("/a/b/c", near, "cost 9");
        assertThat(column("/a/b/c/d", "routes", "effect"))
                .containsExactly(
                        "longest-match",
                        "not-inherited",
                        "inherited",
                        "overridden",
                        "hidden-by-capture");
        assertThat(column("/a/b/c/d", "fib", "cost")).containsExactly("0", "9");
    }

    @Test
    void lookingIntoTheCacheCountsAsNoHitOrMiss() {
        console.router.serve("/v");
        console.router.peer().fetch("/v/1/a");
        net.advance(Duration.ofMinutes(30));
        CacheStatus before = console.router.cacheStatus();

        assertThat(outcome("/v/1/a")).isEqualTo("cache");
        assertThat(outcome("/v/1")).isEqualTo("forward");
        assertThat(outcome("/v/1 can-be-prefix")).isEqualTo("cache");
        assertThat(outcome("/v/1/a fresh")).isEqualTo("forward");
        assertThat(console.router.cacheStatus()).isEqualTo(before);

        console.ok("cs-config serve off");
        assertThat(outcome("/v/1/a")).isEqualTo("forward");
    }
}
