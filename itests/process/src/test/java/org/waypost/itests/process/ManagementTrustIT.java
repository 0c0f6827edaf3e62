package org.waypost.itests.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.waypost.itests.Await;
import org.waypost.itests.Prerequisites;
import org.waypost.itests.Result;
import org.waypost.itests.Router;
import org.waypost.itests.Running;

/** Management with keys from ndnsec, against nfdc and NFD. */
class ManagementTrustIT {
    @TempDir Path directory;

    @BeforeEach
    void needsThePeers() {
        Prerequisites.peer("nfd");
    }

    /** Makes the default identity in a router's home, and returns its certificate file. */
    private Path newIdentity(Router home, String name, String type) {
        Path certificate = directory.resolve(name.substring(1) + ".cert");
        home.peer("ndnsec", "key-gen", "-t", type, name).writing(certificate).run().succeeded();
        return certificate;
    }

    private static Router configure(Router router, String management) {
        String transports = "face_system { unix { path \"%s\" }\n udp { port %d\n mcast no } }\n";
        return router.configure(transports.formatted(router.socket(), router.port()) + management);
    }

    private static String trusting(String section, Path certificate) {
        return """
                %s {
                  rule {
                    id commands
                    for interest
                    checker {
                      type customized
                      sig-type ecdsa-sha256
                      key-locator {
                        type name
                        regex ^<>*<KEY><>{1,3}$ } } }
                  trust-anchor {
                    type file
                    file-name "%s" } }
                """
                .formatted(section, certificate);
    }

    @Test
    void nfdcIsAuthorizedByItsCertificate() {
        try (Router router = new Router(directory.resolve("router"))) {
            Path cacheKeeper = newIdentity(router, "/cache-keeper", "r");
            Path operator = newIdentity(router, "/operator", "e");
            configure(
                            router,
                            """
                    authorizations {
                      authorize { certfile "%s"
                        privileges { faces } }
                      authorize { certfile "%s"
                        privileges { cs } } }
                    rib { %s }
                    """
                                    .formatted(
                                            operator,
                                            cacheKeeper,
                                            trusting("localhost_security", operator)))
                    .start();
            Supplier<Result> addRoute =
                    () ->
                            router.peer(
                                            "nfdc",
                                            "route",
                                            "add",
                                            "/a",
                                            "udp://127.0.0.1:" + Router.freePort())
                                    .run();
            Supplier<Result> eraseCache = () -> router.peer("nfdc", "cs", "erase", "/").run();

            assertThat(addRoute.get().succeeded()).contains("route-add-accepted");
            assertThat(eraseCache.get().err()).contains("Error 403");
            router.peer("ndnsec", "set-default", "/cache-keeper").run().succeeded();
            assertThat(eraseCache.get().succeeded()).contains("cs-erased");
            newIdentity(router, "/stranger", "e");
            assertThat(router.peer("nfdc", "route", "add", "/a", "255").run().err())
                    .contains("Error 403");
            Await.until(
                    router::log,
                    () ->
                            router.log().contains("lacks the privilege cs")
                                    && router.log().contains("unknown signer"));
        }
    }

    @ParameterizedTest(name = "the gateway is NFD: {0}")
    @ValueSource(booleans = {true, false})
    void aHostsPrefixIsPropagatedToItsGateway(boolean gatewayIsNfd) {
        try (Router host = new Router(directory.resolve("host"));
                Router gateway = new Router(directory.resolve("gateway"))) {
            Path alice = newIdentity(host, "/alice", "e");
            configure(
                    host,
                    Router.OPEN_MANAGEMENT.replace("rib {", "rib { auto_prefix_propagate { }\n"));
            configure(
                    gateway,
                    Router.OPEN_MANAGEMENT.replace(
                            "rib {", "rib { " + trusting("localhop_security", alice)));
            (gatewayIsNfd ? host : gateway).start();
            try (Running nfd = RealNfd.start(gatewayIsNfd ? gateway : host)) {
                Supplier<String> routes =
                        () -> gateway.peer("nfdc", "route", "list").run().succeeded();
                host.peer(
                                "nfdc",
                                "route",
                                "add",
                                "/localhop/nfd",
                                "udp://127.0.0.1:" + gateway.port())
                        .run()
                        .succeeded();
                try (Running server = host.peer("ndnpingserver", "/alice/laptop").start()) {
                    Await.until(
                            () -> "the route, with " + nfd + server,
                            () ->
                                    routes.get()
                                            .matches(
                                                    "(?s).*prefix=/alice nexthop=\\d+ origin=client.*"));
                    assertThat(gateway.peer("ndnping", "-c", 1, "/alice/laptop").run().succeeded())
                            .contains("content from /alice/laptop");
                }
                // Recent NFD aborts when it withdraws a prefix, whoever its gateway is.
                if (gatewayIsNfd) {
                    Await.until(routes, () -> !routes.get().contains("/alice"));
                }
            }
        }
    }
}
