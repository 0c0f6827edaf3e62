package org.waypost.testkit;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.waypost.api.face.Face;
import org.waypost.api.face.FacePort;
import org.waypost.api.face.FaceSpec;
import org.waypost.api.face.FaceUri;
import org.waypost.api.face.Link;
import org.waypost.packet.Data;
import org.waypost.packet.Interest;
import org.waypost.packet.InterestBuilder;
import org.waypost.packet.LpPacket;
import org.waypost.packet.MalformedPacketException;
import org.waypost.packet.Nack;
import org.waypost.packet.Name;
import org.waypost.packet.Packet;
import org.waypost.packet.Signer;

/** The far end of one face: it sends what a test says, and records what it gets. */
public final class Peer {
    private static final Duration FRESHNESS = Duration.ofSeconds(10);

    private final VirtualTime time;
    private final FacePort port;
    private final RandomGenerator random;
    private final List<byte[]> frames = new ArrayList<>();
    private final List<Packet> received = new ArrayList<>();
    private Consumer<Interest> onInterest = interest -> {};
    private int queuedBytes;

    Peer(VirtualRouter router, VirtualTime time, UnaryOperator<FaceSpec> kind) {
        this.time = time;
        this.random = router.runtime().newRandom();
        FaceSpec spec =
                new FaceSpec("", FaceUri.of("peer", ""), FaceUri.of("virtual", router.name()));
        this.port =
                router.faces().open(kind.apply(spec), new Inbox(), router.runtime().forwarding());
        time.settle();
    }

    /** An empty, digest-signed Data that is fresh for 10 s. */
    public static Data dataNamed(Name name) {
        return Data.builder(name).freshness(FRESHNESS).sign(Signer.DIGEST);
    }

    public static Data dataNamed(String name) {
        return dataNamed(Name.parse(name));
    }

    public Face face() {
        return port.face();
    }

    public FacePort port() {
        return port;
    }

    /** An Interest with a nonce of its own, to be built. */
    public InterestBuilder interest(String name) {
        return Interest.builder(Name.parse(name)).nonce(random.nextInt());
    }

    /** Sends a plain Interest and returns it. The clock does not move. */
    public Interest express(String name) {
        Interest interest = interest(name).build();
        send(interest);
        return interest;
    }

    /** Sends a packet with its link headers. The clock does not move. */
    public void send(Packet packet) {
        sendFrame(packet.encodeFrame());
    }

    public void sendFrame(byte[] frame) {
        port.loop().execute(() -> port.receive(frame));
        time.settle();
    }

    public Optional<Packet> fetch(String name) {
        return fetch(interest(name).build());
    }

    /** Sends an Interest, and moves the clock until its Data or Nack comes or its lifetime ends. */
    public Optional<Packet> fetch(Interest interest) {
        int before = received.size();
        send(interest);
        Supplier<Optional<Packet>> answer =
                () ->
                        received.subList(before, received.size()).stream()
                                .filter(packet -> answers(packet, interest))
                                .findFirst();
        time.runUntil(() -> answer.get().isPresent(), Duration.ofMillis(interest.lifetimeMillis()));
        return answer.get();
    }

    private static boolean answers(Packet packet, Interest interest) {
        return packet instanceof Data data
                ? interest.matches(data)
                : packet instanceof Nack && packet.name().equals(interest.name());
    }

    /** From now on, answers each Interest with {@link #dataNamed} after a delay. */
    public Peer answerAfter(Duration delay) {
        return answerAfter(delay, interest -> dataNamed(interest.name()));
    }

    /** From now on, answers each Interest with what a function gives, unless that is null. */
    public Peer answerAfter(Duration delay, Function<Interest, @Nullable Packet> answer) {
        onInterest =
                interest -> {
                    Packet packet = answer.apply(interest);
                    if (packet != null) {
                        port.loop().schedule(delay, () -> port.receive(packet.encodeFrame()));
                    }
                };
        return this;
    }

    /** From now on, answers nothing. */
    public void fallSilent() {
        onInterest = interest -> {};
    }

    /** Makes the face's send queue seem this long. */
    public void setQueuedBytes(int bytes) {
        queuedBytes = bytes;
    }

    /** Every frame received, fragments and idle packets included. */
    public List<byte[]> frames() {
        return List.copyOf(frames);
    }

    /** The packets that came whole in one frame. */
    public List<Packet> received() {
        return List.copyOf(received);
    }

    public List<Interest> interests() {
        return receivedOf(Interest.class);
    }

    public List<Data> data() {
        return receivedOf(Data.class);
    }

    public List<Nack> nacks() {
        return receivedOf(Nack.class);
    }

    /** Forgets what was received. */
    public void clear() {
        frames.clear();
        received.clear();
    }

    private <T extends Packet> List<T> receivedOf(Class<T> kind) {
        return received.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    private void onFrame(byte[] frame) {
        frames.add(frame);
        try {
            LpPacket wrapper = LpPacket.isLpPacket(frame) ? LpPacket.decode(frame) : null;
            if (wrapper == null || (wrapper.fragment() != null && wrapper.fragCount() == 1)) {
                Packet packet = Packet.decode(frame);
                received.add(packet);
                if (packet instanceof Interest interest) {
                    onInterest.accept(interest);
                }
            }
        } catch (MalformedPacketException e) {
            throw new AssertionError("the router sent a malformed frame", e);
        }
    }

    private final class Inbox implements Link {
        @Override
        public boolean send(byte[] frame) {
            port.loop().execute(() -> onFrame(frame));
            return true;
        }

        @Override
        public int queuedBytes() {
            return queuedBytes;
        }

        @Override
        public void close() {}
    }
}
