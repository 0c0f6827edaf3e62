package org.waypost.routing.nlsr;

import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.waypost.api.Cancellable;
import org.waypost.api.face.Face;
import org.waypost.api.face.FaceEvent;
import org.waypost.packet.Data;
import org.waypost.packet.Interest;
import org.waypost.packet.MalformedPacketException;
import org.waypost.packet.Name;
import org.waypost.packet.NameComponent;
import org.waypost.packet.Signer;
import org.waypost.routing.nlsr.config.NlsrNames;
import org.waypost.routing.nlsr.config.NlsrSettings.NeighbourSettings;

/** The configured neighbours, in the file's order. Answers their hellos. */
final class Neighbours {
    private static final byte[] HELLO_CONTENT = "INFO".getBytes(StandardCharsets.US_ASCII);

    /** Anyone can ask in a neighbour's name, so a signature serves for a while. */
    private static final long REPLY_REUSE_MILLIS = 1000;

    private final Neighbour.Shared shared;
    private final Supplier<Signer> signer;
    private final Name helloPrefix;
    private final Map<Name, Data> replies = new HashMap<>();
    private final Cancellable faceEvents;
    private Map<Name, Neighbour> byName = Map.of();

    Neighbours(Neighbour.Shared shared, Supplier<Signer> signer) {
        this.shared = shared;
        this.signer = signer;
        this.helloPrefix = NlsrNames.helloPrefixOf(shared.names().router());
        this.faceEvents =
                shared.faces().onEvent(event -> shared.loop().execute(() -> onEvent(event)));
        shared.face().listen(helloPrefix, this::answerHello);
    }

    /** A neighbour whose name and URI stay keeps its face and state. */
    void configure(List<NeighbourSettings> configured) {
        Map<Name, Neighbour> former = new LinkedHashMap<>(byName);
        Map<Name, Neighbour> next = new LinkedHashMap<>();
        for (NeighbourSettings settings : configured) {
            Neighbour neighbour = former.get(settings.name());
            if (neighbour != null && neighbour.settings().uri().equals(settings.uri())) {
                former.remove(settings.name());
                neighbour.update(settings);
                neighbour.prompt();
            } else {
                neighbour = new Neighbour(shared, settings);
                neighbour.dialer().dial();
            }
            next.put(settings.name(), neighbour);
        }
        byName = next;
        former.values().forEach(Neighbour::remove);
        replies.clear();
    }

    Collection<Neighbour> all() {
        return byName.values();
    }

    List<Neighbour> active() {
        return all().stream().filter(Neighbour::isActive).toList();
    }

    Optional<Neighbour> find(Name name) {
        return Optional.ofNullable(byName.get(name));
    }

    /** The faces of the active ones. */
    List<Face> faces() {
        return active().stream().flatMap(neighbour -> neighbour.face().stream()).toList();
    }

    /** The faces stay open, for a successor. */
    void close() {
        faceEvents.cancel();
        all().forEach(neighbour -> neighbour.dialer().stopWatching());
    }

    private void onEvent(FaceEvent event) {
        all().forEach(neighbour -> neighbour.dialer().onEvent(event));
    }

    private void answerHello(Interest hello) {
        Optional<Name> sender = senderOf(hello.name());
        Optional<Neighbour> neighbour = sender.flatMap(this::find);
        if (neighbour.isPresent()) {
            shared.face().put(replyTo(hello.name(), neighbour.get().name()));
            neighbour.get().prompt();
        } else {
            sender.ifPresent(
                    name ->
                            shared.warnings()
                                    .warn(
                                            "A hello from "
                                                    + name
                                                    + " was ignored: it is not a configured neighbor"));
        }
    }

    private Optional<Name> senderOf(Name hello) {
        try {
            return hello.size() == helloPrefix.size() + 1
                    ? Optional.of(Name.decode(hello.get(-1).value()))
                    : Optional.empty();
        } catch (MalformedPacketException e) {
            return Optional.empty();
        }
    }

    private Data replyTo(Name hello, Name sender) {
        long now = shared.loop().currentTimeMillis();
        Data reply = replies.get(sender);
        if (reply == null
                || !hello.isPrefixOf(reply.name())
                || Math.abs(now - reply.name().get(-1).asVersion().orElse(0))
                        >= REPLY_REUSE_MILLIS) {
            reply =
                    Data.builder(hello.append(NameComponent.version(now)))
                            .content(HELLO_CONTENT)
                            .sign(signer.get());
            replies.put(sender, reply);
        }
        return reply;
    }
}
