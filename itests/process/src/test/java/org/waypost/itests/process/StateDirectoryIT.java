package org.waypost.itests.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.waypost.itests.Await;
import org.waypost.itests.Command;
import org.waypost.itests.Namespace;
import org.waypost.itests.Result;
import org.waypost.itests.Router;

/** The state directory is a small file system that only the test's namespace sees. */
class StateDirectoryIT {
    private static final String GET_HEALTH =
            "exec 3<>/dev/tcp/127.0.0.1/8363; printf 'GET /health HTTP/1.0\\r\\nHost: localhost\\r\\n\\r\\n' >&3; cat <&3";

    @TempDir Path directory;

    private static void mount(Namespace host, Router router, String options) throws IOException {
        host.run(
                "mount",
                "-t",
                "tmpfs",
                "-o",
                options,
                "tmpfs",
                Files.createDirectories(router.state()));
    }

    private static String inState(Namespace host, Router router, String script) {
        return host.run("sh", "-c", "cd \"$0\" && " + script, router.state());
    }

    private static String refusal(Result result) {
        assertThat(result.status()).isEqualTo(1);
        assertThat(result.err()).doesNotContain("Exception");
        return result.err();
    }

    @Test
    void aStartWithoutRoomOrTheRightToWriteIsRefused() throws IOException {
        try (Namespace host = new Namespace()) {
            Router router = new Router(directory).in(host);
            mount(host, router, "size=10m");
            assertThat(refusal(router.runCommand().run()))
                    .contains("MiB free, and the start needs");
            mount(host, router, "remount,ro");
            assertThat(refusal(router.runCommand().run()))
                    .contains(router.state().toString(), "Read-only file system");
        }
    }

    @Test
    void aDirectoryThatFillsUpLosesNothingThatWasSaved() throws IOException {
        try (Namespace host = new Namespace();
                Router router = new Router(directory).in(host)) {
            mount(host, router, "size=100m");
            router.start();
            router.ctl(
                            "ndn:route-add /early udp://127.0.0.1:7001; ndn:route-save; ndn:strategy-set /early asf; ndn:strategy-save /early; "
                                    + "ndn:face-create udp://127.0.0.1:7002; ndn:face-save udp://127.0.0.1:7002; feature:uninstall waypost-strategy-ncc")
                    .succeeded();
            Await.until(
                    "the record",
                    () -> inState(host, router, "cat plugins/installed || true").contains("ncc"));

            inState(host, router, "! cat /dev/zero > filler");
            router.ctl(
                            "ndn:route-add /late udp://127.0.0.1:7001; log:log -l ERROR "
                                    + "x".repeat(2000)
                                    + "; log:log -l ERROR "
                                    + "y".repeat(2000)
                                    + "; log:log -l ERROR "
                                    + "z".repeat(2000))
                    .succeeded();
            assertThat(refusal(router.ctl("ndn:route-save"))).contains("No space left");
            assertThat(refusal(router.ctl("ndn:strategy-save /"))).contains("No space left");
            assertThat(router.ctl("bundle:update org.waypost.strategy.asf").err())
                    .contains("has only 0 KiB free");
            assertThat(host.run("bash", "-c", GET_HEALTH))
                    .contains("degraded", "the state directory is full");
            assertThat(router.process().err())
                    .containsOnlyOnce("The log cannot be written: No space left")
                    .doesNotContain("\tat ");

            inState(host, router, "rm filler");
            router.ctl("ndn:reload").succeeded();
            assertThat(inState(host, router, "cat log/waypost.log"))
                    .contains("log lines were lost");
            assertThat(router.stop().status()).isZero();

            // As a disk leaves it on which another program takes the block that Karaf has freed.
            inState(host, router, "truncate -s 100 karaf/data/cache/*/data/state.json");
            router.startWith(underSystemd(router.runCommand(), router));
            assertThat(router.process().err()).contains("state.json was cut short").hasLineCount(1);
            router.process().awaitOutput("notified --ready with the socket");
            Await.until(
                    "what was saved",
                    () -> {
                        String report = router.ctl("ndn:status report").succeeded();
                        return report.matches("(?s).*/early +\\d+ +udp4.*")
                                && report.matches("(?s).*/early +\\S+/asf/.*")
                                && report.contains(":7002");
                    });
            assertThat(router.ctl("bundle:list -s").succeeded())
                    .contains("strategy.asf")
                    .doesNotContain("strategy.ncc");
        }
    }

    /** Saves the test of the readiness message a start of its own. */
    private Command underSystemd(Command run, Router router) throws IOException {
        Path notify = Files.createDirectory(directory.resolve("bin")).resolve("systemd-notify");
        Files.writeString(
                notify,
                "#!/bin/sh\ntest -S '"
                        + router.socket()
                        + "' && echo notified \"$@\" with the socket\n");
        Files.setPosixFilePermissions(notify, PosixFilePermissions.fromString("rwx------"));
        return run.env("NOTIFY_SOCKET", "@unused")
                .env("PATH", notify.getParent() + ":" + System.getenv("PATH"));
    }
}
