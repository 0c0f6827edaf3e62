package org.waypost.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.waypost.console.shell.Caller;
import org.waypost.console.shell.Screen;
import org.waypost.packet.Interest;
import org.waypost.packet.Nack;
import org.waypost.packet.Packet;
import org.waypost.testkit.Peer;
import org.waypost.testkit.VirtualNetwork;

class WatchingTest {
    private final VirtualNetwork net = VirtualNetwork.seeded(1);
    private final Console console = new Console(net, "a");
    private final Peer producer = console.router.serve("/v");
    private final Peer consumer = console.router.peer();
    @TempDir Path directory;

    /** Every 100 ms, one Interest that is answered and one that has no route. */
    private void traffic(int rounds) {
        for (int i = 0; i < rounds; i++) {
            int round = i;
            console.after(
                    Duration.ofMillis(50 + 100L * i),
                    () -> {
                        consumer.port().receive(consumer.interest("/v/" + round).build().wire());
                        consumer.port().receive(consumer.interest("/lost/" + round).build().wire());
                    });
        }
    }

    private static List<JsonObject> lines(Console.Result result) {
        return result.out()
                .lines()
                .map(line -> JsonParser.parseString(line).getAsJsonObject())
                .toList();
    }

    @Test
    void topGivesRatesPerSecondWithTheBusiestFaceFirst() {
        traffic(40);
        List<JsonObject> readings = lines(console.ok("top -c 2 -i 2000 --json"));

        assertThat(readings).hasSize(2);
        JsonObject busiest = readings.get(1).getAsJsonArray("perSecond").get(0).getAsJsonObject();
        assertThat(busiest.get("id").getAsLong()).isEqualTo(consumer.face().id());
        assertThat(busiest.get("inInterests").getAsDouble()).isEqualTo(20);
        assertThat(busiest.get("outData").getAsDouble()).isEqualTo(10);
        assertThat(readings.get(1).get("drops"))
                .isEqualTo(JsonParser.parseString("[{reason:'no-route',rate:10,total:40}]"));
    }

    @Test
    void topRedrawsOnlyATerminalAndEndsWithCtrlC() {
        console.pressCtrlCAfter(Duration.ofMillis(2500));
        assertThat(console.ok("top").out()).contains("IN-INTERESTS").doesNotContain("\033");
        console.caller = new Caller(directory, true);
        assertThat(console.ok("top -c 2").out()).startsWith("\033[H\033[2J");
    }

    @Test
    void topNeitherWrapsNorScrollsASmallScreen() {
        traffic(40);
        console.caller = new Caller(directory, () -> Optional.of(new Screen(11, 60)));
        console.pressCtrlCAfter(Duration.ofMillis(1500));
        String screen =
                console.ok("top").out().replace("\033[H\033[2J", "").replace("stopped\n", "");
        assertThat(screen.lines()).hasSize(10).allMatch(line -> line.length() <= 60);
        assertThat(screen).contains("Interests/s", "no-route", ">\n").endsWith(" more lines)\n");
    }

    @Test
    void traceFollowsAnExchangeUnderItsPrefixAndStopsAtItsCount() {
        traffic(3);
        List<JsonObject> lines = lines(console.ok("trace /v -c 5 --json"));

        long in = consumer.face().id();
        long out = producer.face().id();
        assertThat(
                        lines.subList(1, lines.size() - 1).stream()
                                .map(
                                        line ->
                                                Stream.of("direction", "face", "type", "name")
                                                        .map(key -> line.get(key).getAsString())
                                                        .collect(Collectors.joining(" "))))
                .containsExactly(
                        "in " + in + " interest /v/0",
                        "out " + out + " interest /v/0",
                        "in " + out + " data /v/0",
                        "out " + in + " data /v/0",
                        "in " + in + " interest /v/1");
    }

    @Test
    void traceKeepsToAFaceAndToItsTime() {
        traffic(30);
        assertThat(
                        console.ok("trace / face " + producer.face().id() + " seconds 1 --json")
                                .field("packets"))
                .isEqualTo("20");
        console.fails(3, "trace / face 999");
    }

    @Test
    void aBurstBeyondTheBacklogIsCountedAndStillForwarded() {
        console.caller = new Caller(directory, false);
        console.after(
                Duration.ofMillis(5),
                () ->
                        IntStream.range(0, 3000)
                                .forEach(
                                        i ->
                                                consumer.port()
                                                        .receive(
                                                                consumer.interest("/lost/" + i)
                                                                        .build()
                                                                        .wire())));
        Console.Result result = console.ok("trace / -c 100000 seconds 1 pcap burst.pcap --json");

        assertThat(result.field("packets")).isEqualTo("4096");
        assertThat(result.field("missed")).isEqualTo("1904");
        assertThat(consumer.nacks()).hasSize(3000);
    }

    @Test
    void ctrlCLeavesAWholePcapFileThatIsNotOverwrittenLater() throws Exception {
        console.caller = new Caller(directory, false);
        traffic(1);
        console.pressCtrlCAfter(Duration.ofSeconds(1));
        console.ok("trace /lost pcap t.pcap");

        ByteBuffer file =
                ByteBuffer.wrap(Files.readAllBytes(directory.resolve("t.pcap"))).position(24);
        List<Packet> packets = new ArrayList<>();
        while (file.hasRemaining()) {
            byte[] frame = new byte[file.getInt(file.position() + 8)];
            file.position(file.position() + 16).get(frame);
            packets.add(Packet.decode(Arrays.copyOfRange(frame, 14, frame.length)));
        }
        assertThat(packets).hasExactlyElementsOfTypes(Interest.class, Nack.class);
        assertThat(console.fails(1, "trace / pcap t.pcap")).contains("exists; add force");
        assertThat(console.fails(1, "trace / pcap no/t.pcap"))
                .contains("no such file or directory");
    }
}
