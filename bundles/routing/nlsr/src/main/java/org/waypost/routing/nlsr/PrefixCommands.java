package org.waypost.routing.nlsr;

import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import org.waypost.api.EventLoop;
import org.waypost.api.face.Face;
import org.waypost.api.face.FaceTable;
import org.waypost.api.management.RequestException;
import org.waypost.api.rib.Origins;
import org.waypost.api.rib.Route;
import org.waypost.client.AppFace;
import org.waypost.client.LogLimiter;
import org.waypost.packet.Data;
import org.waypost.packet.Interest;
import org.waypost.packet.MalformedPacketException;
import org.waypost.packet.Name;
import org.waypost.packet.Signer;
import org.waypost.packet.management.ControlField;
import org.waypost.packet.management.ControlParameters;
import org.waypost.packet.management.ControlResponse;

/** The commands of {@code nlsrc}, and those with which a forwarder readvertises. */
final class PrefixCommands {
    private static final long SAVE_FLAG = 1;
    private static final int NO_EFFECT = 204;
    private static final int SAVED = 205;

    private final AppFace face;
    private final EventLoop loop;
    private final FaceTable faces;
    private final Trust trust;
    private final LogLimiter warnings;
    private final AdvertisedPrefixes prefixes;
    private final Supplier<Signer> signer;

    PrefixCommands(Neighbour.Shared shared, AdvertisedPrefixes prefixes, Supplier<Signer> signer) {
        this.face = shared.face();
        this.loop = shared.loop();
        this.faces = shared.faces();
        this.trust = shared.trust();
        this.warnings = shared.warnings();
        this.prefixes = prefixes;
        this.signer = signer;
    }

    void listen(Name root) {
        signed(root.append("prefix-update").append("advertise"), this::advertise);
        signed(root.append("prefix-update").append("withdraw"), this::withdraw);
        local(root.append("rib").append("register"), this::register);
        local(root.append("rib").append("unregister"), this::unregister);
    }

    private interface Handler
            extends Function<ControlParameters, CompletableFuture<ControlResponse>> {}

    private void signed(Name verb, Handler handler) {
        face.listen(
                verb,
                command ->
                        Futures.then(
                                trust.authorize(command),
                                loop,
                                verdict -> {
                                    if (verdict.isValid()) {
                                        run(verb, command, handler);
                                    } else {
                                        refuse(verb, command, verdict.toString());
                                    }
                                }));
    }

    private void local(Name verb, Handler handler) {
        face.listen(
                verb,
                command -> {
                    if (faces.find(command.headers().incomingFaceId())
                            .filter(Face::isLocal)
                            .isPresent()) {
                        run(verb, command, handler);
                    } else {
                        refuse(verb, command, "it did not come from this host");
                    }
                });
    }

    private void refuse(Name verb, Interest command, String reason) {
        warnings.warn("The command " + verb + " was refused: " + reason);
        // Anyone can cause this reply, so it costs no signature.
        reply(command, ControlResponse.of(403, "authorization rejected"), Signer.DIGEST);
    }

    private void run(Name verb, Interest command, Handler handler) {
        Futures.then(
                CompletableFuture.completedFuture(command.name())
                        .thenCompose(name -> handler.apply(parametersOf(name, verb.size()))),
                loop,
                response -> reply(command, response, signer.get()),
                failure -> {
                    if (!(failure.getCause() instanceof RequestException refusal)) {
                        throw new IllegalStateException(failure);
                    }
                    reply(command, refusal.response(), signer.get());
                });
    }

    private static ControlParameters parametersOf(Name command, int index) {
        try {
            ControlParameters parameters =
                    command.size() > index
                            ? ControlParameters.decode(command.get(index).value())
                            : ControlParameters.EMPTY;
            if (!parameters.has(ControlField.NAME)) {
                throw RequestException.badRequest("Name is missing");
            }
            return parameters;
        } catch (MalformedPacketException e) {
            throw RequestException.badRequest(String.valueOf(e.getMessage()));
        }
    }

    private CompletableFuture<ControlResponse> advertise(ControlParameters given) {
        long cost = given.get(ControlField.COST).orElse(0L);
        boolean changed = prefixes.advertise(given.require(ControlField.NAME), cost);
        return finish(given, OptionalLong.of(cost), changed, "The prefix is advertised already");
    }

    private CompletableFuture<ControlResponse> withdraw(ControlParameters given) {
        boolean changed = prefixes.withdraw(given.require(ControlField.NAME));
        return finish(given, OptionalLong.empty(), changed, "The prefix is not advertised");
    }

    private CompletableFuture<ControlResponse> finish(
            ControlParameters given, OptionalLong cost, boolean changed, String otherwise) {
        if (given.get(ControlField.FLAGS).orElse(0L) == SAVE_FLAG) {
            return prefixes.save(given.require(ControlField.NAME), cost)
                    .thenApply(saved -> ControlResponse.of(SAVED, "OK", given));
        }
        return CompletableFuture.completedFuture(
                changed
                        ? ControlResponse.ok(given)
                        : ControlResponse.of(NO_EFFECT, otherwise, given));
    }

    private CompletableFuture<ControlResponse> register(ControlParameters given) {
        long cost = given.get(ControlField.COST).orElse(0L);
        prefixes.register(given.require(ControlField.NAME), cost);
        return CompletableFuture.completedFuture(
                ControlResponse.ok(
                        asRoute(given)
                                .with(ControlField.COST, cost)
                                .with(
                                        ControlField.FLAGS,
                                        given.get(ControlField.FLAGS)
                                                .orElse(Route.CHILD_INHERIT))));
    }

    private CompletableFuture<ControlResponse> unregister(ControlParameters given) {
        prefixes.unregister(given.require(ControlField.NAME));
        return CompletableFuture.completedFuture(ControlResponse.ok(asRoute(given)));
    }

    /** NFD expects the fields of a RIB command's reply. */
    private static ControlParameters asRoute(ControlParameters given) {
        return ControlParameters.EMPTY
                .with(ControlField.NAME, given.require(ControlField.NAME))
                .with(ControlField.FACE_ID, Face.INTERNAL_ID)
                .with(
                        ControlField.ORIGIN,
                        given.get(ControlField.ORIGIN).orElse((long) Origins.APP));
    }

    private void reply(Interest command, ControlResponse response, Signer by) {
        face.put(Data.builder(command.name()).content(response.encode()).sign(by));
    }
}
