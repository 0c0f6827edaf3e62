package org.waypost.itests.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.waypost.itests.Result;
import org.waypost.itests.Router;
import org.waypost.itests.Running;

/** waypost assemble, from the unpacked tar.gz. */
class CustomBuildIT {
    private static final String THREE_PROJECTS =
            """
            <project>
              <modelVersion>4.0.0</modelVersion>
              <groupId>g</groupId><artifactId>all</artifactId><version>1</version>
              <packaging>pom</packaging>
              <modules><module>two-queues</module><module>my-pipe</module><module>switch</module></modules>
            </project>
            """;
    private static final String SITE =
            """
            tables { cs_policy two-queues }
            face_system {
              unix { path /run/nfd/nfd.sock }
              my-pipe { port 7000 }
            }
            switch { prefix /site }
            """
                    + Router.OPEN_MANAGEMENT.replace(
                            "authorizations {",
                            "authorizations { authorize { certfile keys/operator.cert\nprivileges { cs } }");
    private static final String NLSR =
            """
            general {
              network /ndn
              site /site
              router /%C1.Router/r
            }
            security { validator { trust-anchor { type any } } }
            """;
    private static final String NEEDY_COMPONENT =
            """
            <scr:component xmlns:scr="http://www.osgi.org/xmlns/scr/v1.3.0" name="needy">
              <implementation class="Needy"/>
              <reference name="sync" interface="org.waypost.api.sync.SyncProtocol"/>
            </scr:component>
            """;

    @TempDir Path home;
    private Host host;

    @BeforeEach
    void unpack() throws IOException {
        host = new Host(home).unpack();
    }

    @AfterEach
    void close() {
        if (host != null) {
            host.close();
        }
    }

    @Test
    void aMinimalArchiveForwardsAndHoldsNothingElse() throws IOException {
        host.run(Page.read("custom-builds.md").blockWith("small.tar.gz")).succeeded();
        host.run("rm -r \"$WAYPOST\"").succeeded();

        assertThat(host.run("tar tzf small.tar.gz").succeeded())
                .contains("org.waypost.transport.udp-")
                .doesNotContain("websocket", "netty-codec-http", "strategy.asf", "sdk/");
        try (Running router = host.startRouter("small/bin/waypost run")) {
            Traffic.assertIsForwardedBy(router);
            assertThat(router.err()).isEmpty();
        }
    }

    @Test
    void theOtherTemplatesPassTheirTestsAndRunInACustomArchive() throws IOException {
        Files.writeString(home.resolve("pom.xml"), THREE_PROJECTS);
        host.withMaven(
                        """
                        waypost new cache-policy two-queues
                        waypost new transport my-pipe
                        waypost new routing switch
                        mvn -q -B package -DfailIfNoTests -DforkCount=0
                        """)
                .run()
                .succeeded();
        Files.createDirectories(home.resolve("site/keys"));
        Files.writeString(home.resolve("site/my.conf"), SITE);
        Files.writeString(home.resolve("site/routing.conf"), NLSR);
        host.run(
                        """
                        waypost keys generate /operator -o site/keys/operator.cert
                        waypost assemble waypost-minimal waypost-console waypost-routing-nlsr */target/*.jar \
                            --config site/my.conf --nlsr site/routing.conf
                        rm -r "$WAYPOST" site */target
                        mkdir 'else where'
                        tar xzf waypost-custom.tar.gz -C 'else where'
                        """)
                .succeeded();

        String waypost = "'else where/waypost-custom/bin/waypost' ";
        try (Running router = host.startRouter(waypost + "run")) {
            Traffic.assertIsForwardedBy(router);
            assertThat(router.out()).contains("conf/nlsr.conf");
            assertThat(host.run(waypost + "ctl ndn:cs-info --json").succeeded())
                    .contains("\"policy\":\"two-queues\"", "\"policyState\":\"active\"");
            assertThat(host.run(waypost + "ctl ndn:face-create mypipe://127.0.0.1:7000").out())
                    .contains("mypipe4://127.0.0.1:7000");
            assertThat(host.run(waypost + "ctl ndn:route-list").succeeded())
                    .contains("/localhop/switch");
        }
    }

    @Test
    void aWrongListIsRefusedAtOnce() throws IOException {
        Files.writeString(home.resolve("text.jar"), "no archive");
        Bundles.write(home.resolve("twin.jar"), "org.waypost.cache.lru", Map.of(), Map.of());
        Files.writeString(home.resolve("far.conf"), "rib { file-name ../root.cert }");

        assertThat(refusal("minimal")).contains("Did you mean \"waypost-minimal\"?");
        assertThat(refusal("waypost-transport-udp")).contains("cannot start without waypost-boot");
        assertThat(refusal("waypost-full text.jar")).contains("text.jar is not a bundle");
        assertThat(refusal("waypost-edge twin.jar")).contains("waypost-cache-lru and twin.jar");
        assertThat(refusal("waypost-edge --config far.conf")).contains("far.conf:1", "outside");
    }

    @Test
    void aMixThatWouldNotStartIsRefusedWithTheCause() throws IOException {
        Bundles.write(
                home.resolve("web.jar"),
                "web",
                Map.of("Import-Package", "io.netty.handler.codec.http"),
                Map.of());
        assertThat(refusal("waypost-minimal web.jar"))
                .contains("needs the package io.netty.handler.codec.http")
                .contains("Add the feature waypost-netty-http");

        Bundles.write(
                home.resolve("needy.jar"),
                "needy",
                Map.of("Service-Component", "needy.xml"),
                Map.of("needy.xml", NEEDY_COMPONENT));
        Files.writeString(home.resolve("my.conf"), "tables { cs_policy priority_fifo }");
        assertThat(refusal("waypost-minimal needy.jar --config my.conf"))
                .contains("needy needs the service org.waypost.api.sync.SyncProtocol")
                .containsPattern("(?m)^my.conf:1: .*priority_fifo");
    }

    private String refusal(String arguments) {
        Result result = host.run("waypost assemble " + arguments);
        assertThat(result.status()).as("%s", result).isEqualTo(1);
        assertThat(home).isDirectoryNotContaining("glob:**.tar.gz*");
        return result.err();
    }
}
