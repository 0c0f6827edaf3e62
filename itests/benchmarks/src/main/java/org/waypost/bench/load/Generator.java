package org.waypost.bench.load;

import static java.time.Duration.ofSeconds;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.waypost.api.face.FaceUri;
import org.waypost.bench.Processes;
import org.waypost.packet.MalformedPacketException;
import org.waypost.packet.management.ControlField;
import org.waypost.packet.management.ControlParameters;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** One run of one load. Every Data that comes back is compared with what the producer sent. */
@Command(
        name = "generate",
        description = "Runs one load and prints one line of JSON.",
        showDefaultValues = true)
public final class Generator implements Callable<Integer> {
    @Option(names = "--unix", paramLabel = "SOCKET", description = "The forwarder's Unix socket.")
    Path socket = Path.of("/run/nfd/nfd.sock");

    @Option(
            names = "--producer-unix",
            paramLabel = "SOCKET",
            description = "Attach the producer to another forwarder.")
    @Nullable Path producerSocket;

    @Option(names = "--relay", description = "Load a relay that only copies bytes.")
    boolean relay;

    @Option(names = "--via", description = "unix, or on loopback tcp, udp or websocket.")
    Via via = Via.UNIX;

    @Option(names = "--port", description = "The forwarder's TCP, UDP or WebSocket port.")
    int port = 6363;

    @Option(names = "--payload", description = "Bytes of content, up to 8000.")
    int payload = 100;

    @Option(names = "--window", description = "Interests in flight, up to 4000.")
    int window = 128;

    @Option(
            names = "--names",
            description = "Cycle over this many names, for cache hits; 0 never repeats one.")
    long names;

    @Option(
            names = "--rate",
            description = "Interests per second; 0 is as fast as the window allows.")
    int rate;

    @Option(
            names = "--lifetime",
            description = "Seconds after which an Interest is lost, up to 60.")
    int lifetime = 1;

    @Option(names = "--warmup", description = "Seconds not counted.")
    int warmUp = 3;

    @Option(names = "--seconds", description = "Seconds counted, up to 3600.")
    int seconds = 5;

    final Progress progress = new Progress();

    @Override
    public Integer call() throws IOException, MalformedPacketException, InterruptedException {
        System.out.println(measure());
        return 0;
    }

    JsonObject measure() throws IOException, MalformedPacketException, InterruptedException {
        if (rate < 0 || lifetime < 1 || lifetime > 60) {
            throw new IOException("--rate or --lifetime is out of range");
        }
        if ((relay && via == Via.WEBSOCKET) || (producerSocket != null && via != Via.UNIX)) {
            throw new IOException(
                    "the relay has no websocket, and --producer-unix needs --via unix");
        }
        if (payload < 0
                || payload > 8000
                || window < 1
                || window > 4000
                || seconds < 1
                || seconds > 3600
                || (names != 0 && names < window)) {
            throw new IOException(
                    "--payload, --window or --seconds is out of range, or --names is below --window");
        }
        return relay ? throughRelay() : throughForwarder();
    }

    private JsonObject throughForwarder()
            throws IOException, MalformedPacketException, InterruptedException {
        ControlParameters route = ControlParameters.EMPTY.with(ControlField.NAME, Segments.PREFIX);
        try (Endpoint consumer = Endpoint.dial(via, socket, port);
                Endpoint producer =
                        Endpoint.dial(
                                via, Objects.requireNonNullElse(producerSocket, socket), port);
                Endpoint control = Endpoint.dial(Via.UNIX, socket, port)) {
            if (via != Via.UDP) {
                Commands.send(producer, "rib/register", route);
                return exchange(consumer, producer);
            }
            String uri = FaceUri.ofIp("udp", producer.datagramAddress()).toString();
            long face =
                    Commands.send(
                            control,
                            "faces/create",
                            ControlParameters.EMPTY.with(ControlField.URI, uri));
            try {
                Commands.send(control, "rib/register", route.with(ControlField.FACE_ID, face));
                return exchange(consumer, producer);
            } finally {
                Commands.send(
                        control,
                        "faces/destroy",
                        ControlParameters.EMPTY.with(ControlField.FACE_ID, face));
            }
        }
    }

    private JsonObject throughRelay() throws IOException, MalformedPacketException {
        Path directory = Files.createTempDirectory("waypost-relay");
        Path relaySocket = directory.resolve("socket");
        Process process =
                Processes.start(
                        Processes.ROUTER_CORE,
                        Processes.ownCommand("relay"),
                        List.of(via, relaySocket));
        try {
            int relayPort =
                    Integer.parseInt(process.inputReader(StandardCharsets.UTF_8).readLine());
            try (Endpoint consumer = Endpoint.dial(via, relaySocket, relayPort);
                    Endpoint producer = Endpoint.dial(via, relaySocket, relayPort)) {
                if (via == Via.UDP) {
                    // The relay learns each side's address from its first datagram.
                    producer.send(new byte[1]);
                    consumer.send(new byte[1]);
                }
                return exchange(consumer, producer);
            }
        } finally {
            process.destroy();
            Files.deleteIfExists(relaySocket);
            Files.delete(directory);
        }
    }

    private JsonObject exchange(Endpoint consumer, Endpoint producer)
            throws IOException, MalformedPacketException {
        Exchanges.Shape shape = new Exchanges.Shape(window, names, rate, ofSeconds(lifetime));
        return new Exchanges(
                        consumer,
                        producer,
                        new Segments(payload, shape.lifetime()),
                        shape,
                        progress)
                .run(ofSeconds(warmUp), ofSeconds(seconds));
    }
}
