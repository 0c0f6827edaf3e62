package org.waypost.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.waypost.api.routing.NetworkMap;
import org.waypost.packet.Name;
import org.waypost.testkit.LiveRouter;

class ApiTest {
    private Routers routers;
    private Http http;

    @BeforeEach
    void start() throws Exception {
        routers = new Routers("a b 10, b c 10, a c 50");
        http = new Http(routers.dashboard.address());
    }

    @AfterEach
    void stop() {
        routers.close();
    }

    private Http.Reply change(String path, String body) {
        return http.post("/api/" + path, Routers.TOKEN, body);
    }

    @Test
    void eachRouterRanksItsOwnNextHops() {
        Http.Reply fromA = http.get("/api/nexthops?name=/c/video/1");
        assertThat(fromA.column("nextHops", "neighbour"))
                .containsExactly("/ndn/b/%C1.Router/r", "/ndn/c/%C1.Router/r");
        assertThat(fromA.column("nextHops", "cost")).containsExactly("20", "50");
        assertThat(fromA.json().get("origins").getAsString()).isEqualTo("/ndn/c/%C1.Router/r");
        assertThat(http.get("/api/nexthops?name=/c/video&router=b").column("nextHops", "cost"))
                .containsExactly("10", "60");
        assertThat(http.get("/api/map").column("links", "cost"))
                .containsExactlyInAnyOrder("10.0", "10.0", "50.0");
    }

    @Test
    void theNeighboursOfBothProtocolsAreListed() throws Exception {
        try (Routers pair =
                new Routers(
                        "a b 1",
                        Map.of(
                                "a",
                                "face { remote virtual://b }\n",
                                "b",
                                "face { remote virtual://a }\nprefixes { /p }\n"))) {
            assertThat(
                            new Http(pair.dashboard.address())
                                    .get("/api/neighbours")
                                    .column("items", "name"))
                    .containsExactly("/ndn/b/%C1.Router/r", "/b");
        }
    }

    @Test
    void aLargeMapIsCutToTheNearestRouters() throws IOException {
        List<NetworkMap.Router> line =
                IntStream.range(0, 2000)
                        .mapToObj(
                                i ->
                                        new NetworkMap.Router(
                                                Name.parse("/" + i),
                                                Map.of(
                                                        Name.parse("/" + (i - 1)),
                                                        1.0,
                                                        Name.parse("/" + (i + 1)),
                                                        1.0),
                                                Map.of()))
                        .toList();
        NetworkMap map =
                new NetworkMap(
                        "test",
                        Name.parse("/1999"),
                        List.of(
                                new NetworkMap.Neighbour(
                                        Name.parse("/1998"), "", Optional.empty(), 1, true, "")),
                        line);
        RouterView a = routers.view("a");
        RouterView view =
                new RouterView(
                        "a",
                        a.control(),
                        a.monitor(),
                        a.faces(),
                        a.fib(),
                        a.rib(),
                        a.strategies(),
                        a.cache(),
                        a.routing(),
                        List::of,
                        () -> List.of(() -> Optional.of(map)));
        try (Dashboard dashboard =
                Dashboard.open(
                        new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
                        () -> List.of(view),
                        Routers.TOKEN)) {
            JsonObject json = new Http(dashboard.address()).get("/api/map").json();
            assertThat(json.get("total").getAsInt()).isEqualTo(2000);
            assertThat(json.getAsJsonArray("routers"))
                    .hasSize(500)
                    .last()
                    .isEqualTo(new JsonPrimitive("/1500"));
            assertThat(json.getAsJsonArray("links")).hasSize(499);
        }
    }

    @Test
    void listsAreFilteredAndThenCut() {
        routers.addRoutes("a", 1000);
        Http.Reply page = http.get("/api/routes?q=MANY/99&offset=1&limit=2");
        assertThat(page.json().get("total").getAsInt()).isEqualTo(11);
        assertThat(page.column("items", "prefix")).containsExactly("/many/990", "/many/991");
        assertThat(http.get("/api/routes?origin=static").json().get("total").getAsInt())
                .isEqualTo(1000);
    }

    @Test
    void aCostIsUnsigned() {
        assertThat(
                        change(
                                        "route-add",
                                        "{'prefix':'/x','nexthop':255,'cost':18446744073709551615}")
                                .status())
                .isEqualTo(200);
        assertThat(http.get("/api/routes?origin=static").column("items", "cost"))
                .containsExactly("18446744073709551615");
    }

    @Test
    void badRequestsNameTheirCauseAndChangeNothing() {
        String before =
                http.get("/api/routes").body()
                        + http.get("/api/strategies").body()
                        + http.get("/api/protocols").body();
        Map<String, String> causes = new LinkedHashMap<>();
        causes.put("route-add {", "not JSON");
        causes.put("route-add " + "[".repeat(20_000), "not JSON");
        causes.put("route-add {'prefix':'/x'}", "nexthop is missing");
        causes.put("route-add {'prefix':'x','nexthop':255}", "starts with a slash");
        causes.put("route-add {'prefix':'/x','nexthop':255,'cost':-1}", "cost: expected");
        causes.put("route-add {'prefix':'/x','nexthop':255,'cots':1}", "the fields are");
        causes.put("route-add {'prefix':null,'nexthop':255}", "prefix: expected");
        causes.put("route-add {'prefix':'/x','nexthop':999}", "no face 999");
        causes.put("route-add {'prefix':'/x','nexthop':'pigeon://b'}", "no face to pigeon://b");
        causes.put("route-remove {'prefix':'/b/video','nexthop':257}", "no such static route");
        causes.put("strategy-set {'prefix':'/x','strategy':'absent'}", "absent");
        causes.put("strategy-unset {'prefix':'/'}", "always");
        causes.put("protocol-disable {'name':'ospf'}", "nlsr");
        causes.put("protocol-tune {'name':'dvr','settings':{'route_ttl_ms':1}}", "route_ttl_ms");
        causes.forEach(
                (request, cause) -> {
                    String[] parts = request.split(" ", 2);
                    Http.Reply reply = change(parts[0], parts[1]);
                    assertThat(reply.status()).as(cause).isIn(400, 404);
                    assertThat(reply.json().get("error").getAsString()).contains(cause);
                });
        assertThat(
                        http.get("/api/routes").body()
                                + http.get("/api/strategies").body()
                                + http.get("/api/protocols").body())
                .isEqualTo(before);

        for (String target :
                List.of(
                        "routes?limit=501",
                        "routes?offset=-1",
                        "routes?origin=x",
                        "nexthops",
                        "faces?q=%zz")) {
            assertThat(http.get("/api/" + target).status()).as(target).isEqualTo(400);
        }
        for (String target :
                List.of(
                        "/api/status?router=z",
                        "/api/route-add",
                        "/../page/main.js",
                        "/lib/",
                        "/absent.js")) {
            assertThat(http.get(target).status()).as(target).isEqualTo(404);
        }
    }

    @Test
    void aChangeNeedsTheToken() {
        for (String token : List.of("", Dashboard.newToken(), Routers.TOKEN.substring(0, 20))) {
            assertThat(http.post("/api/protocol-disable", token, "{'name':'nlsr'}").status())
                    .isEqualTo(401);
        }
        assertThat(http.get("/api/protocols").column("items", "state")).containsOnly("running");
    }

    @Test
    void foreignHostsAndOriginsAreRefusedEvenWithTheToken() {
        List<List<String>> refused =
                List.of(
                        List.of(),
                        List.of("Host: other.example"),
                        List.of("Host: localhost.other.example"),
                        List.of("Host: 127.0.0.1.other.example"),
                        List.of("Host: 192.0.2.1"),
                        List.of("Host: localhost", "Host: other.example"),
                        List.of("Host: localhost", "Origin: http://other.example"),
                        List.of("Host: localhost", "Origin: null"),
                        List.of("Host: localhost:1", "Origin: http://localhost:2"),
                        List.of("Host: localhost", "Sec-Fetch-Site: cross-site"));
        for (List<String> headers : refused) {
            String[] all =
                    Stream.concat(
                                    headers.stream(),
                                    Stream.of("Authorization: Bearer " + Routers.TOKEN))
                            .toArray(String[]::new);
            assertThat(http.send("GET /api/status", "", all).status())
                    .as("%s", headers)
                    .isIn(400, 403);
            assertThat(http.send("POST /api/unlock", "{}", all).status())
                    .as("%s", headers)
                    .isIn(400, 403);
        }
        routers.dashboard.allowHosts(Set.of("router.example"));
        for (String host : List.of("localhost:9000", "127.0.0.1", "[::1]:8363", "Router.Example")) {
            Http.Reply reply = http.send("GET /", "", "Host: " + host, "Origin: http://" + host);
            assertThat(reply.status()).as(host).isEqualTo(200);
            assertThat(reply.head())
                    .contains("default-src 'none'")
                    .doesNotContain("unsafe-", "Access-Control");
        }
    }

    @Test
    void clientsBeyondTheLimitAreTurnedAwayUntilOthersLeave() throws IOException {
        List<Socket> idle = new ArrayList<>();
        try {
            for (int i = 0; i < 65; i++) {
                idle.add(new Socket(http.server().getAddress(), http.server().getPort()));
            }
            idle.get(64).setSoTimeout(20_000);
            assertThat(idle.get(64).getInputStream().read()).isEqualTo(-1);
        } finally {
            for (Socket socket : idle) {
                socket.close();
            }
        }
        LiveRouter.await(
                "it answers again",
                () -> {
                    try {
                        return http.get("/health").status() == 200;
                    } catch (UncheckedIOException stillFull) {
                        return false;
                    }
                });
    }

    @Test
    void theManualHasEveryFieldAndMetric() throws IOException {
        String manual =
                Files.readString(
                        Path.of(System.getProperty("waypost.root"), "docs", "monitoring.md"));
        for (String report :
                List.of(
                        "routers",
                        "status",
                        "faces",
                        "routes",
                        "strategies",
                        "plugins",
                        "protocols",
                        "neighbours",
                        "map",
                        "prefixes",
                        "nexthops")) {
            assertThat(manual).contains("`/api/" + report);
            Pattern.compile("\"([a-zA-Z]+)\":")
                    .matcher(
                            http.get("/api/" + report + "?name=/b/video")
                                    .body()
                                    .replaceAll("\"drops\":\\{[^}]*}", "\"drops\":0"))
                    .results()
                    .forEach(
                            key ->
                                    assertThat(manual)
                                            .as(report)
                                            .contains("`" + key.group(1) + "`"));
        }
        Pattern.compile("# TYPE waypost_(\\S+)")
                .matcher(http.get("/metrics").body())
                .results()
                .forEach(metric -> assertThat(manual).contains("`" + metric.group(1) + "`"));
    }
}
