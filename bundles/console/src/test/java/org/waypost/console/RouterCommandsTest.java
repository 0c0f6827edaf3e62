package org.waypost.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.waypost.api.face.Face;
import org.waypost.strategy.multicast.MulticastFactory;
import org.waypost.testkit.Peer;
import org.waypost.testkit.VirtualNetwork;

class RouterCommandsTest {
    private final VirtualNetwork net = VirtualNetwork.seeded(1);
    private final Console a = new Console(net, "a");

    @BeforeEach
    void wireNeighbours() {
        net.wire("a", "b", Duration.ofMillis(5));
        net.wire("a", "c", Duration.ofMillis(5));
    }

    @Test
    void routeAddCreatesTheFaceOnceAndListsInOrder() {
        a.ok("route-add /video/v=7 virtual://b cost 18446744073709551615 no-inherit capture");
        a.ok("route-add --cost=20 nexthop virtual://c prefix /audio --origin nlsr");
        a.ok("route-add /audio virtual://b --cost 3 expires 5000");

        assertThat(a.ok("route-list").out())
                .isEqualTo(
                        """
                PREFIX      NEXTHOP  REMOTE       ORIGIN  COST                  FLAGS          EXPIRES-MS
                /audio      256      virtual://b  static  3                     child-inherit  5000
                /audio      257      virtual://c  nlsr    20                    child-inherit  -
                /video/v=7  256      virtual://b  static  18446744073709551615  capture        -
                """);
        assertThat(a.ok("route-show /video/v=7 --json").out())
                .isEqualTo(
                        """
                [{"prefix":"/video/v=7","nexthop":256,"remote":"virtual://b","origin":"static",\
                "cost":18446744073709551615,"flags":["capture"],"expiresMs":null}]
                """);
        assertThat(a.ok("route-list virtual://c --json").column("origin")).containsExactly("nlsr");
        net.advance(Duration.ofSeconds(6));
        assertThat(a.ok("fib-list --json").column("nexthop")).containsExactly("257", "256");
    }

    @Test
    void removingARouteOfAnotherOriginChangesNothingAndSaysHow() {
        a.ok("route-add /x virtual://b origin client");
        assertThat(a.ok("route-remove /x 256").out()).contains("nothing changed", "origin client");
        assertThat(a.fails(6, "route-show /x/y")).contains("nearest prefix that has is /x");
        assertThat(a.ok("route-remove /x virtual://b origin client --json").field("outcome"))
                .isEqualTo("removed");
        assertThat(a.ok("route-list --json").out()).isEqualTo("[]\n");
    }

    @Test
    void creatingAFaceAgainUpdatesItButNeverLowersItsPersistency() {
        assertThat(a.ok("face-create virtual://b permanent --json").field("outcome"))
                .isEqualTo("created");
        assertThat(a.ok("face-create virtual://b --json").field("outcome")).isEqualTo("unchanged");
        Console.Result again = a.ok("face-create virtual://b reliability on --json");
        assertThat(again.field("outcome")).isEqualTo("updated");
        assertThat(again.field("persistency")).isEqualTo("permanent");

        a.ok("face-update 256 persistent congestion-marking-interval 70 liveness on");
        assertThat(a.ok("face-show 256").out())
                .containsPattern("persistency +persistent")
                .containsPattern("reliability +yes")
                .containsPattern("liveness +yes")
                .containsPattern("liveness-timeout-ms +3000")
                .containsPattern("congestion-marking-interval-ms +70");
    }

    @Test
    void destroyingAFaceTakesItsRoutes() {
        a.ok("route-add /x virtual://b");
        assertThat(a.ok("face-list scheme virtual --json").column("id")).containsExactly("256");
        assertThat(a.ok("face-destroy virtual://b").out()).startsWith("face 256 destroyed");
        a.fails(3, "face-show 256");
        a.fails(6, "route-show /x");
    }

    @Test
    void aUriOfSeveralFacesIsAmbiguous() {
        a.ok("ping-server start /one");
        a.ok("ping-server start /two");
        assertThat(a.fails(5, "face-destroy internal://ping-server")).contains("256", "257");
        a.fails(5, "route-add /x internal://ping-server");
    }

    @Test
    void aChoiceIsMarkedWhileItsStrategyIsGone() {
        MulticastFactory multicast = new MulticastFactory();
        a.router.install(multicast);
        assertThat(a.ok("strategy-list installed --json").column("name"))
                .containsExactly("best-route", "multicast");
        a.ok("strategy-set /chat multicast");
        assertThat(a.ok("strategy-show /chat/room --json").field("strategy"))
                .startsWith("/localhost/nfd/strategy/multicast/v=");

        a.router.forwarder().withdraw(multicast);

        assertThat(a.ok("strategy-list").out()).containsPattern("/chat .*multicast +fallback");
        assertThat(a.ok("strategy-unset /chat --json").field("outcome")).isEqualTo("unset");
        assertThat(a.ok("strategy-unset /chat --json").field("outcome")).isEqualTo("unchanged");
        assertThat(a.ok("strategy-show /chat --json").field("prefix")).isEqualTo("/");
    }

    @Test
    void erasesMoreThanOneBatchAndOnlyUnderThePrefix() {
        a.router.serve("/");
        Peer consumer = a.router.peer();
        for (int i = 0; i < 2500; i++) {
            consumer.fetch("/big/" + i);
        }
        consumer.fetch("/kept");

        assertThat(a.ok("cs-erase /big count 7 --json").field("erased")).isEqualTo("7");
        assertThat(a.ok("cs-erase /big --json").field("erased")).isEqualTo("2493");
        assertThat(a.ok("cs-info --json").field("entries")).isEqualTo("1");
        a.ok("cs-config capacity 10 serve off");
        assertThat(a.ok("cs-info").out())
                .containsPattern("capacity +10\n")
                .containsPattern("admit +yes")
                .containsPattern("serve +no");
    }

    @Test
    void statusCountsDropsByReason() {
        a.router.peer().fetch("/nowhere");
        assertThat(a.ok("status").out()).containsPattern("\n  no-route +1\n");
        JsonObject report = a.ok("status report --json").json().getAsJsonObject();
        assertThat(report.keySet())
                .containsExactly(
                        "general", "channels", "faces", "fib", "routes", "cs", "strategies");
        assertThat(
                        report.getAsJsonObject("general")
                                .getAsJsonObject("drops")
                                .get("noRoute")
                                .getAsInt())
                .isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            textBlock =
                    """
            2; route-add /x;                               the nexthop is missing. Usage: ndn:route-add PREFIX FACE
            2; route-add 256 /x;                           a name starts with a slash
            2; route-add /x router.example;                udp://192.0.2.1:6363
            2; route-add /x udp://h:70000;                 above 65535
            2; route-add /k=v virtual://b;                 write = as %3D
            2; route-add /x virtual://b cots 5;            Did you mean "cost"?
            2; route-add /x virtual://b cost;              cost needs a value
            2; route-add /x virtual://b cost -1;           from 0 to 18446744073709551615
            2; route-add /x 256 cost 18446744073709551616; from 0 to 18446744073709551615
            2; route-add /x virtual://b cost 1 cost 2;     given twice
            2; route-add /x virtual://b --capture=no;      takes no value
            2; route-add /x virtual://b origin me;         static
            2; face-list --jsno;                           Did you mean "--json"?
            2; face-create virtual://b permanant;          Did you mean "permanent"?
            2; face-create virtual://b mtu 5;              from 64
            2; strategy-unset /;                           always has a strategy
            2; ping /x -c 0;                               from 1
            2; ping-server start;                          the prefix is missing
            2; ping-server start /x size 8800;             over 8800 bytes
            1; ping-server stop /x;                        no ping server runs
            1; face-destroy 255;                           part of the router
            3; route-add /x 18446744073709551615;          no face 18446744073709551615
            3; route-remove /x virtual://b;                no face virtual://b
            3; face-list scheme udp4;                      no face matches
            4; route-add /x pigeon://roof;                 there are: virtual
            6; route-list origin nlsr;                     no route matches
            7; strategy-set /x best-rout;                  Did you mean "best-route"?
            """)
    void aMistakeGetsOneLineAndChangesNothing(int status, String line, String message) {
        List<Face> before = a.router.faces().list();
        assertThat(a.fails(status, line)).contains(message);
        assertThat(a.router.faces().list()).isEqualTo(before);
        assertThat(a.router.fib().entries()).isEmpty();
    }

    @Test
    void completesPrefixesFacesStrategiesAndOptions() {
        a.ok("route-add /video virtual://b");
        a.ok("ping-server start /host");
        assertThat(a.tab("route-remove ")).containsExactly("/host/ping", "/video");
        assertThat(a.tab("route-remove /video 2")).containsExactly("256", "257");
        assertThat(a.tab("route-add /x 256 c")).containsExactly("capture", "cost");
        assertThat(a.tab("route-add /x 256 origin n")).containsExactly("nlsr");
        assertThat(a.tab("face-show --j")).containsExactly("--json");
        assertThat(a.tab("strategy-set /x b")).containsExactly("best-route");
        assertThat(a.tab("ping /h")).containsExactly("/host");
        assertThat(a.tab("route-add nonsense ")).isEmpty();
    }
}
