package org.waypost.itests.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.waypost.itests.Await;
import org.waypost.itests.Prerequisites;
import org.waypost.itests.Running;

/**
 * Installs, upgrades and purges the package on overlays that only the test's namespace sees. No
 * systemd runs there, so the test starts the router with the unit's user, rights and command.
 */
class DebianPackageIT {
    private static final Path DEB = Host.PACKAGES.resolve("waypost_" + Host.VERSION + "_all.deb");
    private static final String OVERLAYS =
            """
            test ! -e /run/systemd
            for tree in usr etc var; do
                mkdir -p /run/layers/$tree/upper /run/layers/$tree/work
                mount -t overlay overlay /$tree \
                    -o lowerdir=/$tree,upperdir=/run/layers/$tree/upper,workdir=/run/layers/$tree/work
            done
            """;
    private static final String OPERATORS_CHANGES =
            """
            sed -i 's|^\\( *\\)/ndn/broadcast .*|&\\n\\1/mine /localhost/nfd/strategy/asf|' /etc/waypost/nfd.conf
            install -m 644 mine.jar /var/lib/waypost/deploy/
            waypost ctl ndn:route-add /saved udp://127.0.0.1:7001
            waypost ctl ndn:route-save
            """;
    private static final String NEXT_VERSION =
            """
            dpkg-deb --raw-extract '%s' next
            sed -i 's/^Version: .*/&+next/' next/DEBIAN/control
            find next -type f -exec touch {} +
            dpkg-deb -Znone --build next next.deb
            """
                    .formatted(DEB);

    @TempDir Path home;

    @Test
    void theServiceRunsAndAnUpgradeKeepsWhatTheOperatorDid() throws IOException {
        Prerequisites.program("dpkg");
        Prerequisites.program("systemd-analyze");
        Bundles.write(home.resolve("mine.jar"), "org.example.mine", Map.of(), Map.of());
        try (Host host = new Host(home)) {
            host.run(OVERLAYS).succeeded();
            assertThat(host.run("dpkg --install '" + DEB + "' 2>&1").succeeded())
                    .doesNotContain("warning");
            assertThat(host.run("systemd-analyze verify waypost.service 2>&1").succeeded())
                    .doesNotContain("waypost");
            host.run("test -L /etc/systemd/system/multi-user.target.wants/waypost.service")
                    .succeeded();
            Properties unit = new Properties();
            unit.load(
                    new StringReader(
                            host.run("cat /usr/lib/systemd/system/waypost.service").succeeded()));

            try (Running router = start(host, unit)) {
                Traffic.assertIsForwardedBy(router);
                assertThat(Path.of("/proc/" + router.pid() + "/status"))
                        .content()
                        .contains("CapEff:\t0000000000002000")
                        .doesNotContain("Uid:\t0\t");
                host.run(OPERATORS_CHANGES).succeeded();
                host.run(asTheService(unit, "ExecReload")).succeeded();
                assertThat(host.run("waypost ctl ndn:strategy-show /mine").out()).contains("asf");

                host.run(NEXT_VERSION + "dpkg --install next.deb").succeeded();
                router.signal("TERM");
                assertThat(router.awaitExit().status()).isZero();
                assertThat(router.err()).isEmpty();
            }
            try (Running router = start(host, unit)) {
                Traffic.assertIsForwardedBy(router);
                assertThat(host.run("waypost ctl ndn:strategy-show /mine").out()).contains("asf");
                Await.until(
                        "the saved route",
                        () -> host.run("waypost ctl ndn:route-list").out().contains("/saved"));
                assertThat(host.run("waypost ctl bundle:list -s | grep example").out())
                        .contains("Active", "org.example.mine");
            }

            host.run("dpkg --purge waypost").succeeded();
            assertThat(host.run("find /usr /etc -maxdepth 4 -name 'waypost*'").out()).isEmpty();
            host.run("test -f /var/lib/waypost/deploy/mine.jar").succeeded();
        }
    }

    private static Running start(Host host, Properties unit) {
        host.run(
                        "install -d -o %s /run/%s"
                                .formatted(unit.get("User"), unit.get("RuntimeDirectory")))
                .succeeded();
        return host.startRouter(asTheService(unit, "ExecStart"));
    }

    private static String asTheService(Properties unit, String command) {
        return ("setpriv --reuid %s --regid %s --init-groups --no-new-privs --reset-env"
                        + " --bounding-set -all,%s --inh-caps %4$s --ambient-caps %4$s"
                        + " env -C / WAYPOST_JAVA_OPTS=%5$s %6$s")
                .formatted(
                        unit.get("User"),
                        unit.get("Group"),
                        capabilities(unit, "CapabilityBoundingSet"),
                        capabilities(unit, "AmbientCapabilities"),
                        Host.QUICK_JVM,
                        unit.get(command));
    }

    private static String capabilities(Properties unit, String key) {
        return unit.getProperty(key)
                .replace("CAP_", "+")
                .replace(' ', ',')
                .toLowerCase(Locale.ROOT);
    }
}
