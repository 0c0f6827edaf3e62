package org.waypost.bench.overload;

import static org.waypost.packet.management.ControlField.FACE_ID;
import static org.waypost.packet.management.ControlField.NAME;
import static org.waypost.packet.management.ControlField.URI;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.ByteChannel;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.waypost.api.face.FaceUri;
import org.waypost.packet.Data;
import org.waypost.packet.Interest;
import org.waypost.packet.InterestBuilder;
import org.waypost.packet.LinkHeaders;
import org.waypost.packet.MalformedPacketException;
import org.waypost.packet.Nack;
import org.waypost.packet.NackReason;
import org.waypost.packet.Name;
import org.waypost.packet.NameComponent;
import org.waypost.packet.Packet;
import org.waypost.packet.Signer;
import org.waypost.packet.management.ControlParameters;
import org.waypost.packet.management.ControlResponse;

/** An application on one face of the router: it asks, answers and gives commands. */
final class App implements Closeable {
    /** How long anything may take before it counts as failed. */
    static final Duration PATIENCE = Duration.ofSeconds(30);

    final Wire wire;
    private final Map<Name, CompletableFuture<Packet>> asked = new ConcurrentHashMap<>();
    private final AtomicLong congestionNacks = new AtomicLong();
    private volatile Function<Interest, @Nullable Data> producer = interest -> null;
    private volatile Consumer<Packet> onAnswer = packet -> {};

    App(ByteChannel socket) {
        wire = new Wire(socket);
        wire.listen(this::receive);
    }

    static InterestBuilder interest(Name name) {
        return Interest.builder(name)
                .nonce(ThreadLocalRandom.current().nextInt())
                .lifetime(PATIENCE);
    }

    /** {@code verb} is such as {@code /localhost/nfd/rib/register}. */
    static Interest command(String verb, ControlParameters parameters, Signer signer) {
        byte[] nonce =
                ByteBuffer.allocate(8).putLong(ThreadLocalRandom.current().nextLong()).array();
        return interest(Name.parse(verb).append(NameComponent.generic(parameters.encode())))
                .sign(signer, System.currentTimeMillis(), nonce);
    }

    static Interest command(String verb, ControlParameters parameters) {
        return command("/localhost/nfd/" + verb, parameters, Signer.DIGEST);
    }

    static ControlParameters named(Name prefix) {
        return ControlParameters.EMPTY.with(NAME, prefix);
    }

    static Data data(Name name, byte[] content) {
        return Data.builder(name).content(content).sign(Signer.DIGEST);
    }

    /** 0 if the packet is no command's reply. */
    static long statusOf(Packet answer) {
        try {
            return answer instanceof Data reply
                    ? ControlResponse.decode(reply.content()).code()
                    : 0;
        } catch (MalformedPacketException e) {
            return 0;
        }
    }

    /** A null leaves the Interest unanswered. */
    App answering(Function<Interest, @Nullable Data> answer) {
        producer = answer;
        return this;
    }

    /** Takes the Data and Nacks that no {@link #ask} waits for. */
    App onAnswer(Consumer<Packet> receiver) {
        onAnswer = receiver;
        return this;
    }

    long congestionNacks() {
        return congestionNacks.get();
    }

    /** Sends an Interest once, and waits for its Data or Nack. */
    Packet ask(Interest interest) throws IOException {
        CompletableFuture<Packet> answer = new CompletableFuture<>();
        asked.put(interest.name(), answer);
        wire.queue(interest);
        wire.flush();
        try {
            return answer.orTimeout(interest.lifetimeMillis(), TimeUnit.MILLISECONDS).join();
        } catch (CompletionException e) {
            throw new IOException("no answer to " + interest.name(), e);
        } finally {
            asked.remove(interest.name());
        }
    }

    Data fetch(Interest interest) throws IOException {
        Packet answer = ask(interest);
        if (answer instanceof Data data) {
            return data;
        }
        throw new IOException(interest.name() + " got a Nack: " + ((Nack) answer).reason());
    }

    /** Returns the body of the reply, which must be a success. */
    ControlParameters order(Interest command) throws IOException {
        Data answer = fetch(command);

        try {
            ControlResponse reply = ControlResponse.decode(answer.content());
            if (!reply.isSuccess()) {
                throw new IOException(
                        answer.name().prefix(4) + ": " + reply.code() + " " + reply.text());
            }
            return reply.body().orElse(ControlParameters.EMPTY);
        } catch (MalformedPacketException e) {
            throw new IOException(answer.name().prefix(4) + " got a malformed reply", e);
        }
    }

    ControlParameters order(String verb, ControlParameters parameters) throws IOException {
        return order(command(verb, parameters));
    }

    /** Returns the id of a new UDP face. */
    long createFace(InetSocketAddress peer) throws IOException {
        String uri = FaceUri.ofIp("udp", peer).toString();
        return order("faces/create", ControlParameters.EMPTY.with(URI, uri)).require(FACE_ID);
    }

    App register(Name prefix) throws IOException {
        order("rib/register", named(prefix));
        return this;
    }

    /** Fetches all of a dataset such as {@code rib/list}, and returns its size. */
    long list(String dataset) throws IOException {
        Name name = Name.parse("/localhost/nfd/" + dataset);
        Data segment = fetch(interest(name).canBePrefix(true).mustBeFresh(true).build());
        long bytes = segment.content().length;
        for (int next = 1; segment.finalBlockId().isEmpty(); next++) {
            Name wanted = segment.name().prefix(-1).append(NameComponent.segment(next));
            segment = fetch(interest(wanted).build());
            bytes += segment.content().length;
        }
        return bytes;
    }

    private void receive(Packet packet) {
        if (packet instanceof Interest interest) {
            answer(interest);
            return;
        }
        if (packet instanceof Nack nack && nack.reason() == NackReason.CONGESTION) {
            congestionNacks.incrementAndGet();
        }
        for (Map.Entry<Name, CompletableFuture<Packet>> waiting : asked.entrySet()) {
            if (waiting.getKey().isPrefixOf(packet.name())) {
                waiting.getValue().complete(packet);
                return;
            }
        }
        onAnswer.accept(packet);
    }

    private void answer(Interest interest) {
        Data data = producer.apply(interest);
        try {
            if (data != null) {
                wire.queue(
                        data.withHeaders(
                                LinkHeaders.NONE.withPitToken(interest.headers().pitToken())));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() throws IOException {
        wire.close();
    }
}
