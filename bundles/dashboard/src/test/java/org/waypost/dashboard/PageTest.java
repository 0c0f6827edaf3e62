package org.waypost.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.waypost.api.face.Face;
import org.waypost.api.plugin.PluginStatus;
import org.waypost.api.rib.Origins;
import org.waypost.api.rib.Route;
import org.waypost.packet.Data;
import org.waypost.packet.Name;
import org.waypost.packet.Signer;
import org.waypost.testkit.Peer;

/** The page in Chromium, worked by keyboard alone. Pictures go to target/screenshots. */
class PageTest {
    private static final List<String> VIEWS =
            List.of("overview", "faces", "routes", "strategies", "routing", "plugins");
    private static final String MARKUP = "<img src=x onerror=alert(1)>";

    @TempDir static Path profile;
    private static Browser browser;
    private Routers routers;

    @BeforeAll
    static void startBrowser() throws IOException {
        browser = new Browser(profile);
    }

    @AfterAll
    static void stopBrowser() {
        if (browser != null) {
            browser.close();
        }
    }

    @BeforeEach
    void startRouters() throws Exception {
        routers = new Routers("paris bern 8, bern rome 12");
    }

    @AfterEach
    void stopRouters() {
        routers.close();
        List<String> faults = List.copyOf(browser.faults);
        browser.faults.clear();
        assertThat(faults).isEmpty();
    }

    private void openAsOperator() {
        browser.open(routers.dashboard.operatorUrl(), 1280, 800);
    }

    private static void goTo(String view) {
        browser.tabTo("nav a[href='#" + view + "']").press("Enter");
        browser.awaitText("nav a[aria-current]", view.substring(1));
    }

    /** Two seconds with so many Interests for rome's video, a third of them for old names. */
    private void traffic(Peer consumer, int round, int count) {
        routers.run(
                () -> {
                    for (int i = 0; i < count; i++) {
                        consumer.express(
                                i % 29 == 0
                                        ? "/lost/" + round + "/" + i
                                        : "/rome/video/" + (i % 3 == 0 ? 0 : round) + "/" + i);
                    }
                    routers.net.advance(Duration.ofSeconds(2));
                    consumer.clear();
                });
        int uptime = (int) routers.net.time().elapsed().toSeconds();
        browser.evaluate("dispatchEvent(new Event('resize'))");
        browser.awaitText("#tiles dd", uptime / 60 + " min " + uptime % 60 + " s");
    }

    @Test
    void theOverviewIsLiveAndRanksTheNextHopsOfAPrefix() throws Exception {
        routers.close();
        routers = new Routers(Routers.EUROPE);
        routers.net
                .router("rome")
                .serve("/rome/video")
                .answerAfter(
                        Duration.ZERO,
                        interest ->
                                Data.builder(interest.name())
                                        .content(new byte[1200])
                                        .sign(Signer.DIGEST));
        Peer consumer = routers.net.router("paris").peer();
        openAsOperator();
        assertThat(browser.evaluate("location.href")).isEqualTo(routers.dashboard.url());
        browser.awaitText("#map-note", "10 routers, 12 links");
        for (int round = 0; round < 31; round++) {
            traffic(
                    consumer,
                    round,
                    (int) (200 + 70 * Math.sin(round / 3.0) + 25 * Math.sin(round * 1.3)));
        }
        browser.awaitText("#charts .legend", "no-route 3.5");

        browser.tabTo("#prefixes");
        for (int i = 0;
                i < 10 && !browser.evaluate("document.activeElement.value").equals("/rome/video");
                i++) {
            browser.press("ArrowDown");
        }
        browser.awaitText(
                "#hops tbody td:is(:nth-child(2), :last-child)", "bern|20|madrid|27|berlin|39");
        assertThat(browser.text("#map .origin text")).isEqualTo("rome");
        assertThat(browser.text("#map .hop text")).contains("1", "2", "3");
        browser.screenshot("overview");

        browser.tabTo("#find-prefix input").type("/lisbon/video/1").press("Enter");
        browser.awaitText("#hops-note", "/lisbon/video uses best-route");

        goTo("faces");
        browser.awaitText("#face-table td", "virtual://bern");
        traffic(consumer, 31, 170);
        browser.awaitText("#face-table tr:last-child td", "local|85|0|0|82|");
        browser.screenshot("faces");
    }

    @Test
    void aChangeAsksForTheTokenAndThenGoesOn() throws IOException {
        browser.open(routers.dashboard.url() + "#routes", 1280, 800);
        browser.tabTo("#route-add [name=prefix]")
                .type("/a")
                .tabTo("[name=nexthop]")
                .type("virtual://bern")
                .press("Enter");
        browser.tabTo("dialog input").type("wrong").press("Enter");
        browser.awaitText("dialog .error", "not this router's token");
        browser.screenshot("unlock");
        browser.tabTo("[name=cancel]").tabTo("dialog input").type(Routers.TOKEN).press("Enter");
        browser.awaitText("#notice", "Added /a via face");
        assertThat(routers.view("paris").fib().find(Name.parse("/a"))).isPresent();

        browser.awaitText("#route-table td", "Remove");
        browser.tabTo("#route-table td button").press("Enter");
        browser.awaitText("#notice", "Removed /a");
        assertThat(routers.view("paris").fib().find(Name.parse("/a"))).isEmpty();
    }

    @Test
    void anOperatorSetsAStrategyAndRunsTheProtocolsOfTheChosenRouter() throws IOException {
        openAsOperator();
        browser.tabTo("#router").press("ArrowDown");
        browser.awaitText("#map .self text", "bern");

        goTo("strategies");
        browser.awaitText("#strategy-set option", "multicast");
        browser.tabTo("#strategy-set [name=prefix]")
                .type("/b")
                .tabTo("[name=strategy]")
                .press("ArrowDown");
        browser.tabTo("#strategy-set button").press("Enter");
        browser.awaitText("#strategy-table td", "/b|multicast");
        assertThat(routers.view("bern").strategies().list())
                .anyMatch(choice -> choice.prefix().equals(Name.parse("/b")));
        assertThat(routers.view("paris").strategies().list())
                .noneMatch(choice -> choice.prefix().equals(Name.parse("/b")));

        goTo("routing");
        browser.awaitText("#settings h2", "dvr");
        browser.awaitText("#neighbour-table td", "/ndn/rome/%C1.Router/r|active");
        browser.tabTo("[name=update_interval_ms]").type("5000").press("Enter");
        browser.awaitText("#notice", "settings of dvr are changed");
        assertThat(routers.view("bern").routing().list().get(0).details())
                .containsEntry("update_interval_ms", "5000");
        browser.screenshot("routing");

        browser.tabTo("[aria-label='Disable nlsr']").press("Enter");
        browser.awaitText("#protocol-table td", "nlsr|disabled|nlsr|0");
        browser.press("Enter");
        browser.awaitText("#protocol-table td", "nlsr|running");
    }

    @Test
    void aHundredThousandRoutesArePagedAndFiltered() throws IOException {
        routers.addRoutes("paris", 100_000);
        openAsOperator();
        goTo("routes");
        browser.awaitText("#route-table .range", "1–50 of 100,");
        browser.tabTo("#route-table [name=next]").press("Enter");
        browser.awaitText("#route-table .range", "51–100 of 100,");
        browser.screenshot("routes");
        assertThat(browser.evaluate("document.querySelectorAll('#route-table tbody tr').length"))
                .isEqualTo("50");
        browser.tabTo("#route-table [name=q]").type("/many/99999");
        browser.awaitText("#route-table tbody tr:only-child", "/many/99999");
    }

    @Test
    void foreignTextStaysTextAndNoViewOverflowsANarrowScreen() throws IOException {
        routers.moreHosts.add(
                () ->
                        List.of(
                                new PluginStatus(
                                        Optional.empty(),
                                        "strategy",
                                        MARKUP,
                                        PluginStatus.State.ACTIVE,
                                        List.of(),
                                        1,
                                        Optional.of(MARKUP))));
        routers.run(
                () ->
                        routers.view("paris")
                                .rib()
                                .add(
                                        Route.of(
                                                Name.ROOT.append(MARKUP.repeat(100)),
                                                Face.NULL_ID,
                                                Origins.STATIC)));
        browser.open(routers.dashboard.url(), 360, 1700);
        for (String view : VIEWS) {
            goTo(view);
            browser.awaitText(
                    "[data-view=" + view + "] " + (view.equals("overview") ? "option" : "tbody"),
                    view.equals("routing") ? "active" : "/");
            assertThat(browser.evaluate("document.documentElement.scrollWidth"))
                    .as(view)
                    .isEqualTo("360");
            browser.screenshot("narrow-" + view);
        }
        assertThat(browser.text("#plugin-table td")).contains(MARKUP);
        assertThat(browser.evaluate("document.querySelectorAll('main img').length")).isEqualTo("0");
    }

    @Test
    void aBrokenLinkAndThenASilentRouterShow() throws IOException {
        openAsOperator();
        browser.call(
                "Emulation.setEmulatedMedia",
                Map.of(
                        "features",
                        List.of(Map.of("name", "prefers-color-scheme", "value", "dark"))));
        routers.run(
                () -> {
                    routers.wires.get("paris bern").dropEverything();
                    routers.net.advance(Duration.ofSeconds(150));
                });
        browser.awaitText("#map .down text", "8");
        browser.screenshot("dark");

        routers.close();
        browser.awaitText("#health", "offline");
    }
}
