package org.waypost.lab;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.net.URI;
import java.net.URLConnection;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.waypost.packet.Interest;
import org.waypost.packet.Name;
import org.waypost.packet.Tlv;

class LiveTest {
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    @TempDir Path directory;

    private final PipedOutputStream keyboard = new PipedOutputStream();
    private final ByteArrayOutputStream screen = new ByteArrayOutputStream();
    private int pings;

    @Test
    @Timeout(180)
    void applicationsAttachToAnyRouterAndTheConsoleCutsLinks() throws Exception {
        Lab.assumePlugins();
        InputStream input = new PipedInputStream(keyboard);
        CompletableFuture<Lab> lab =
                CompletableFuture.supplyAsync(
                        () ->
                                Lab.run(
                                        input,
                                        screen,
                                        "line:3",
                                        "--live",
                                        "--routing=static",
                                        "--dashboard=0",
                                        "--sockets",
                                        directory),
                        task -> new Thread(task).start());
        try {
            awaitScreen("waypost lab ready");
            assertThat(ping("n1", "n3", PATIENCE)).isTrue();

            type("cut n2:n3", "done: cut n2:n3");
            assertThat(ping("n1", "n3", Duration.ofMillis(300))).isFalse();
            assertThat(ping("n1", "n2", PATIENCE)).isTrue();

            type("stop n3", "done: stop n3");
            assertThat(directory.resolve("n3.sock")).doesNotExist();
            type("status", "routers stopped: 1, links cut: 1");
            assertThat(dashboard("api/routers")).contains("\"n1\",\"n2\"").doesNotContain("n3");
            type("restore n3\nrestore n3:n2", "done: restore n2:n3");
            assertThat(ping("n3", "n1", PATIENCE)).isTrue();
            type("stop nobody\nn2 ndn:face-list", "lab://n3");
        } finally {
            type("quit", "");
        }
        assertThat(lab.join().succeeded().err()).contains("there is no router \"nobody\"");
        assertThat(directory).isEmptyDirectory();
    }

    private String dashboard(String path) throws IOException {
        Matcher address =
                Pattern.compile("Dashboard: (\\S+)#token=(\\S+)").matcher(screen.toString(UTF_8));
        assertThat(address.find()).isTrue();
        URLConnection request =
                URI.create(address.group(1) + path).toURL().openConnection(java.net.Proxy.NO_PROXY);
        request.setRequestProperty("Authorization", "Bearer " + address.group(2));
        try (InputStream answer = request.getInputStream()) {
            return new String(answer.readAllBytes(), UTF_8);
        }
    }

    private void type(String line, String answer) throws Exception {
        keyboard.write((line + "\n").getBytes(UTF_8));
        keyboard.flush();
        awaitScreen(answer);
    }

    private void awaitScreen(String text) throws InterruptedException {
        while (!screen.toString(UTF_8).contains(text)) {
            Thread.sleep(10);
        }
    }

    /** Asks again every 100 ms, since a router that has just started may have no route yet. */
    private boolean ping(String from, String to, Duration limit) throws Exception {
        try (SocketChannel socket =
                SocketChannel.open(UnixDomainSocketAddress.of(directory.resolve(from + ".sock")))) {
            socket.configureBlocking(false);
            for (long tries = limit.toMillis() / 100; tries > 0; tries--) {
                Name name = Name.parse("/ndn/" + to + "-site/" + to + "/ping/" + ++pings);
                socket.write(ByteBuffer.wrap(Interest.builder(name).nonce(pings).build().wire()));
                Thread.sleep(100);
                ByteBuffer answer = ByteBuffer.allocate(Tlv.MAX_PACKET_SIZE);
                if (socket.read(answer) > 0 && answer.get(0) == Tlv.DATA) {
                    return true;
                }
            }
            return false;
        }
    }
}
