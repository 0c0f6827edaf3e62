package org.waypost.itests.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.waypost.itests.Await;
import org.waypost.itests.Command;
import org.waypost.itests.Namespace;
import org.waypost.itests.Prerequisites;
import org.waypost.itests.Router;
import org.waypost.itests.Running;

/** Waypost and the real NFD, on two hosts with one cable between them. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class NfdNeighbourIT {
    private static final String TESTBED_LINK = "persistency permanent mtu 1450 reliability on";
    private static final Pattern FACE_ID = Pattern.compile("(?:faceid|id)=(\\d+)");

    /** A host with its forwarder; {@code client} runs programs there. */
    private record Host(Namespace namespace, Router client, int number) {
        String nfdc(String words) {
            return tool("nfdc", (Object[]) words.split(" ", -1)).run().succeeded();
        }

        /** Without the key store, as NFD aborts if it finds that locked. */
        Command tool(String program, Object... arguments) {
            return client.peer(program, arguments)
                    .env("NDN_CLIENT_PIB", "pib-memory")
                    .env("NDN_CLIENT_TPM", "tpm-memory");
        }

        String fill(String text) {
            return text.replace("#", Integer.toString(number));
        }
    }

    private final ArrayDeque<AutoCloseable> started = new ArrayDeque<>();
    private Path directory;
    private Host waypost;
    private Host nfd;
    private int serial;

    @BeforeAll
    void start(@TempDir Path temporary) {
        Prerequisites.peer("nfd");
        Prerequisites.libpcap();
        directory = temporary;
        waypost = host(1);
        nfd = host(2);
        waypost.namespace().link("eth0", "10.7.0.1/24", nfd.namespace(), "10.7.0.2/24");
        for (Host host : List.of(waypost, nfd)) {
            host.namespace()
                    .run("ip", "link", "set", "eth0", "address", host.fill("02:00:00:00:00:0#"));
            host.namespace()
                    .run("ip", "address", "add", host.fill("fd07::#/64"), "dev", "eth0", "nodad");
        }
        keep(waypost.client()).start();
        Running daemon =
                keep(nfd.client().peer("nfd", "--config", nfd.client().configFile()).start());
        Await.until(
                () -> "the socket of " + daemon,
                () -> Files.exists(nfd.client().socket()) || !daemon.isAlive());
        Await.until(
                "NFD",
                () -> !daemon.isAlive() || nfd.tool("nfdc", "route", "list").run().status() == 0);
        assertThat(daemon.isAlive()).as("%s", daemon).isTrue();
    }

    @AfterAll
    void stop() throws Exception {
        while (!started.isEmpty()) {
            started.pop().close();
        }
    }

    /** The other side has only the face that the first packet makes there. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "udp4://10.7.0.#",
                "udp6://[fd07::#]",
                "tcp4://10.7.0.#",
                "tcp6://[fd07::#]",
                "ether://[02:00:00:00:00:0#] local dev://eth0"
            })
    void eachSideDialsTheOtherAndFetchesAFile(String peer) throws IOException {
        for (Host from : List.of(waypost, nfd)) {
            String face = idIn(from.nfdc("face create " + other(from).fill(peer)));
            fetchFile(from, face);
            from.nfdc("face destroy " + face);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "udp4://224.0.23.170:56363",
                "udp6://[ff02::1234%eth0]:56363",
                "ether://[01:00:5e:00:17:aa]"
            })
    void filesCrossAMulticastGroup(String group) throws IOException {
        List<Host> both = List.of(waypost, nfd);
        both.forEach(host -> Await.until(group, () -> host.nfdc("face list").contains(group)));
        for (Host from : both) {
            String line =
                    from.nfdc("face list")
                            .lines()
                            .filter(l -> l.contains(group))
                            .findFirst()
                            .orElseThrow();
            fetchFile(from, idIn(line));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 10})
    void theTestbedsLinkSettingHidesLoss(int lossPercent) throws IOException {
        Prerequisites.program("nft");
        Map<Host, String> faces = new LinkedHashMap<>();
        for (Host host : List.of(waypost, nfd)) {
            String peer = other(host).fill("udp4://10.7.0.#");
            faces.put(host, idIn(host.nfdc("face create " + peer + " " + TESTBED_LINK)));
            host.namespace()
                    .run(
                            "nft",
                            "add table ip loss; add chain ip loss in { type filter hook input priority 0; };"
                                    + " add rule ip loss in udp dport 6363 numgen random mod 100 < "
                                    + lossPercent
                                    + " drop");
        }
        try {
            for (Host from : faces.keySet()) {
                // Each ping is five frames and is never repeated: a plain link would lose 41%.
                assertThat(answersToHundredPings(from, faces.get(from)))
                        .isGreaterThanOrEqualTo(lossPercent == 0 ? 100 : 90);
                fetchFile(from, faces.get(from));
            }
        } finally {
            faces.forEach(
                    (host, face) -> {
                        host.namespace().run("nft", "delete table ip loss");
                        host.nfdc("face destroy " + face);
                    });
        }
    }

    private long answersToHundredPings(Host from, String face) {
        String prefix = route(from, face);
        try (Running server = other(from).tool("ndnpingserver", "-q", "-s", 5000, prefix).start()) {
            awaitRegistration(other(from), prefix, server);
            String report =
                    from.tool("ndnping", "-c", 100, "-i", 10, "-o", 4000, prefix).run().out();
            return report.lines().filter(line -> line.startsWith("content from")).count();
        }
    }

    private void fetchFile(Host from, String face) throws IOException {
        String prefix = route(from, face);
        byte[] content = new byte[200_000];
        new SplittableRandom(serial).nextBytes(content);
        Path original = Files.write(directory.resolve("original"), content);
        Path copy = directory.resolve("copy");
        Command serve =
                other(from)
                        .tool(
                                "ndnserve",
                                "-s",
                                8000,
                                "-S",
                                "id:/localhost/identity/digest-sha256",
                                prefix);
        try (Running server = serve.reading(original).start()) {
            awaitRegistration(other(from), prefix, server);
            from.tool("ndnget", "-q", prefix).writing(copy).run().succeeded();
        }
        assertThat(copy).hasBinaryContent(content);
    }

    private static void awaitRegistration(Host host, String prefix, Running server) {
        Await.until(() -> "the route of " + server, () -> host.nfdc("fib list").contains(prefix));
    }

    private String route(Host from, String face) {
        String prefix = "/test/%03d".formatted(serial++);
        from.nfdc("route add " + prefix + " " + face);
        return prefix;
    }

    private Host other(Host host) {
        return host.equals(waypost) ? nfd : waypost;
    }

    private Host host(int number) {
        Namespace namespace = keep(new Namespace());
        Router client = new Router(directory.resolve("host" + number)).in(namespace);
        client.configure(
                "face_system {\nunix { path \"%s\" }\ntcp { }\nudp { }\nether { }\n}\n"
                                .formatted(client.socket())
                        + Router.OPEN_MANAGEMENT);
        return new Host(namespace, client, number);
    }

    private <T extends AutoCloseable> T keep(T resource) {
        started.push(resource);
        return resource;
    }

    private static String idIn(String output) {
        Matcher id = FACE_ID.matcher(output);
        assertThat(id.find()).as(output).isTrue();
        return id.group(1);
    }
}
