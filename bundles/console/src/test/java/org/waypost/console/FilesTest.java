package org.waypost.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.waypost.api.console.Invocation;
import org.waypost.api.console.Parameter;
import org.waypost.api.console.Report;
import org.waypost.client.Segments;
import org.waypost.console.shell.Caller;
import org.waypost.packet.Interest;
import org.waypost.packet.Name;
import org.waypost.packet.Signer;
import org.waypost.testkit.VirtualNetwork;

class FilesTest {
    private final VirtualNetwork net = VirtualNetwork.seeded(1);
    private final Console console = new Console(net, "a");
    @TempDir Path directory;

    @BeforeEach
    void enterDirectory() {
        console.caller = new Caller(directory, false);
    }

    private static byte[] content(int size) {
        byte[] bytes = new byte[size];
        new Random(size).nextBytes(bytes);
        return bytes;
    }

    /** Starts ndn:put beside the console, whose one thread then runs ndn:get. */
    private CompletableFuture<Report> put(String prefix, byte[] content) throws IOException {
        Map<String, String> words =
                Map.of(
                        "prefix",
                        prefix,
                        "file",
                        Files.write(directory.resolve("in"), content).toString());
        CompletableFuture<Report> result =
                console.files
                        .commands()
                        .get(1)
                        .action()
                        .apply(
                                new Invocation() {
                                    @Override
                                    public <T> Optional<T> find(Parameter<T> parameter) {
                                        return Optional.ofNullable(words.get(parameter.name()))
                                                .map(parameter.type().parser());
                                    }

                                    @Override
                                    public void progress(Report report) {}

                                    @Override
                                    public void onInterrupt(Runnable action) {}
                                });
        net.time().settle();
        return result;
    }

    /** A producer without metadata, which gives the end only in the last segment. */
    private void serve(byte[] content, Predicate<Interest> lost) {
        Segments segments =
                new Segments(
                        Name.parse("/f/v=7"), content, 1000, Duration.ofSeconds(9), Signer.DIGEST);
        console.router
                .serve("/f")
                .answerAfter(
                        Duration.ofMillis(20),
                        interest ->
                                lost.test(interest)
                                        ? null
                                        : segments.answer(interest).orElse(null));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 8000, 8001, 1_000_000})
    void whatIsPutIsGot(int size) throws IOException {
        put("/f", content(size));
        assertThat(console.ok("get /f out --json").field("bytes")).isEqualTo("" + size);
        assertThat(directory.resolve("out")).hasBinaryContent(content(size));
    }

    @Test
    void getOutlastsLossAndReportsProgress() {
        Random losses = new Random(3);
        serve(content(200_000), interest -> losses.nextInt(10) == 0);
        assertThat(console.ok("get /f out").out())
                .contains("getting /f/v=7", "got /f/v=7: segment 200 of 200 (100%)");
        assertThat(directory.resolve("out")).hasBinaryContent(content(200_000));
    }

    @Test
    void aFailedOrInterruptedGetLeavesTheOldFileAndNothingElse() throws IOException {
        Path old = Files.writeString(directory.resolve("out"), "old");
        serve(content(50_000), interest -> interest.name().toString().endsWith("seg=20"));

        assertThat(console.fails(1, "get /f/v=7 out")).contains("add force");
        assertThat(console.fails(1, "get /f/v=7 out force")).contains("beyond 20000 bytes");
        assertThat(console.fails(1, "get /nobody out force")).contains("NoRoute");
        console.fails(2, "get / out force");
        console.pressCtrlCAfter(Duration.ofSeconds(3));
        console.fails(130, "get /f/v=7 out force");

        assertThat(old).hasContent("old");
        assertThat(directory.toFile().list()).containsExactly("out");
        assertThat(console.ok("face-list").out()).doesNotContain("internal://get");
    }

    @Test
    void putStopsRatherThanMixTwoContentsUnderOneVersion() throws IOException {
        CompletableFuture<Report> serving = put("/f/v=1", content(20_000));
        Files.write(directory.resolve("in"), content(30_000));
        console.fails(1, "get /f out");
        assertThatThrownBy(serving::join).hasMessageContaining("it has changed");
    }

    @Test
    void putRefusesWhatItCannotServeAndWithdrawsItsRouteOnCtrlC() throws IOException {
        Files.write(directory.resolve("in"), content(20_000));
        assertThat(console.fails(1, "put /f absent")).contains("no such file");
        assertThat(console.fails(1, "put /f .")).contains("not a plain file");
        assertThat(console.fails(2, "put /f in size 8800")).contains("smaller size");

        console.pressCtrlCAfter(Duration.ofSeconds(5));
        assertThat(console.ok("put /f/v=3 in").out()).contains("serving /f/v=3", "3 segments");
        assertThat(console.router.fib().entries()).isEmpty();
    }
}
