package org.waypost.client;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.waypost.packet.Data;
import org.waypost.packet.Interest;
import org.waypost.packet.MalformedPacketException;
import org.waypost.packet.Name;
import org.waypost.packet.NameComponent;
import org.waypost.packet.Signer;
import org.waypost.packet.management.ControlParameters;
import org.waypost.packet.management.ControlResponse;

/** Sends signed control commands. Keep one, since its signature times must only ever rise. */
public final class CommandSender {
    private static final int NONCE_SIZE = 8;

    private final Supplier<AppFace> faces;
    private final RandomGenerator random;
    private long lastTime;

    public CommandSender(AppFace face, RandomGenerator random) {
        this(() -> face, random);
    }

    /** For a face that may change, such as a {@link LazyFace}. */
    public CommandSender(Supplier<AppFace> faces, RandomGenerator random) {
        this.faces = faces;
        this.random = random;
    }

    /**
     * Sends a command once. A refusal is a reply like any other; the future fails, with a {@link
     * FetchException}, if there is no reply.
     *
     * @param command such as {@code /localhost/nfd/rib/register}
     */
    public CompletableFuture<ControlResponse> send(
            Name command, ControlParameters parameters, Signer signer, Duration timeout) {
        AppFace face = faces.get();
        byte[] nonce = new byte[NONCE_SIZE];
        random.nextBytes(nonce);
        lastTime = Math.max(lastTime + 1, face.loop().currentTimeMillis());
        Interest interest =
                Interest.builder(command.append(NameComponent.generic(parameters.encode())))
                        .mustBeFresh(true)
                        .lifetime(timeout)
                        .sign(signer, lastTime, nonce);
        return face.express(interest).thenApply(CommandSender::read);
    }

    private static ControlResponse read(Data reply) {
        try {
            return ControlResponse.decode(reply.content());
        } catch (MalformedPacketException e) {
            throw new FetchException(
                    FetchException.Kind.INVALID,
                    "the reply is not a ControlResponse: " + e.getMessage());
        }
    }
}
