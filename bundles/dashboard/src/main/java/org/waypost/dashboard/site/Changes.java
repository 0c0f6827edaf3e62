package org.waypost.dashboard.site;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.waypost.api.console.ValueType;
import org.waypost.api.face.Face;
import org.waypost.api.face.FaceException;
import org.waypost.api.face.FaceRequest;
import org.waypost.api.face.FaceTable;
import org.waypost.api.face.FaceUri;
import org.waypost.api.face.Persistency;
import org.waypost.api.rib.Origins;
import org.waypost.api.rib.RibFullException;
import org.waypost.api.rib.Route;
import org.waypost.api.rib.RouteKey;
import org.waypost.api.routing.ProtocolStatus;
import org.waypost.api.table.StrategyChoiceException;
import org.waypost.dashboard.RouterView;
import org.waypost.dashboard.http.Refusal;
import org.waypost.packet.Name;

/** What an operator can change. Each method returns a sentence that says what it did. */
record Changes(Router router, Form form) {
    private static final Duration CONNECTING = Duration.ofSeconds(20);
    private static final String STRATEGIES = "/localhost/nfd/strategy/";
    private static final Function<String, Name> PREFIX = ValueType.prefix().parser();
    private static final Function<String, Long> UNSIGNED =
            ValueType.number("NUMBER", 0, -1).parser();

    String addRoute() {
        form.allowOnly("prefix", "nexthop", "cost");
        Name prefix = form.get("prefix", PREFIX);
        long cost = form.find("cost", UNSIGNED).orElse(0L);
        long faceId =
                form.get(
                        "nexthop",
                        text -> text.matches("[0-9]+") ? UNSIGNED.apply(text) : faceTo(text).id());
        return apply(
                view -> {
                    Face face =
                            view.faces()
                                    .find(faceId)
                                    .orElseThrow(
                                            () ->
                                                    new Refusal(
                                                            404,
                                                            "there is no face "
                                                                    + Long.toUnsignedString(
                                                                            faceId)));
                    view.rib().add(Route.of(prefix, faceId, Origins.STATIC).withCost(cost));
                    return "Added "
                            + prefix
                            + " via face "
                            + faceId
                            + " ("
                            + face.remoteUri()
                            + "), cost "
                            + Long.toUnsignedString(cost);
                });
    }

    String removeRoute() {
        form.allowOnly("prefix", "nexthop");
        RouteKey key =
                new RouteKey(
                        form.get("prefix", PREFIX), form.get("nexthop", UNSIGNED), Origins.STATIC);
        return apply(
                view -> {
                    if (view.rib().find(key).isEmpty()) {
                        throw new Refusal(404, "there is no such static route");
                    }
                    view.rib().remove(key);
                    return "Removed " + key.prefix() + " via face " + key.faceId();
                });
    }

    String setStrategy() {
        form.allowOnly("prefix", "strategy");
        Name prefix = form.get("prefix", PREFIX);
        Name strategy =
                form.get(
                        "strategy",
                        text ->
                                ValueType.name("STRATEGY")
                                        .parser()
                                        .apply(text.startsWith("/") ? text : STRATEGIES + text));
        return apply(
                view -> prefix + " now uses " + view.strategies().set(prefix, strategy).strategy());
    }

    String unsetStrategy() {
        form.allowOnly("prefix");
        Name prefix = form.get("prefix", PREFIX);
        return apply(
                view -> {
                    view.strategies().unset(prefix);
                    return prefix
                            + " now inherits "
                            + view.strategies().effective(prefix).strategy();
                });
    }

    String enableProtocol() {
        form.allowOnly("name");
        String name = form.get("name", text -> text);
        return apply(view -> stateOf(view.routing().enable(name)));
    }

    String disableProtocol() {
        form.allowOnly("name");
        String name = form.get("name", text -> text);
        return apply(view -> stateOf(view.routing().disable(name)));
    }

    String tuneProtocol() {
        form.allowOnly("name", "settings");
        String name = form.get("name", text -> text);
        Map<String, String> settings = form.texts("settings");
        return apply(
                view ->
                        "The settings of "
                                + view.routing().tune(name, settings).name()
                                + " are changed");
    }

    private static String stateOf(ProtocolStatus protocol) {
        return protocol.name() + " is now " + protocol.state().label();
    }

    private String apply(Function<RouterView, String> change) {
        try {
            return Json.printable(router.ask(change));
        } catch (IllegalArgumentException | StrategyChoiceException | RibFullException e) {
            throw new Refusal(400, String.valueOf(e.getMessage()));
        }
    }

    /** The one face to a URI, or else a new persistent one. */
    private Face faceTo(String text) {
        if (!text.contains("://")) {
            throw new IllegalArgumentException(
                    "expected a face id, or a URI such as udp://192.0.2.1:6363");
        }
        FaceUri given = FaceUri.parse(text);
        try {
            return router.await(
                    CONNECTING,
                    view ->
                            existing(view.faces(), given)
                                    .orElseGet(
                                            () ->
                                                    view.faces()
                                                            .canonize(given)
                                                            .thenCompose(
                                                                    remote ->
                                                                            connect(
                                                                                    view.faces(),
                                                                                    remote))));
        } catch (FaceException e) {
            return e.existing()
                    .orElseThrow(
                            () -> new Refusal(400, "no face to " + given + ": " + e.getMessage()));
        }
    }

    private static CompletableFuture<Face> connect(FaceTable faces, FaceUri remote) {
        return existing(faces, remote)
                .orElseGet(
                        () ->
                                faces.connect(
                                        new FaceRequest(
                                                remote,
                                                Optional.empty(),
                                                faces.defaults(Persistency.PERSISTENT))));
    }

    private static Optional<CompletableFuture<Face>> existing(FaceTable faces, FaceUri remote) {
        List<Face> matches =
                faces.list().stream().filter(face -> face.remoteUri().equals(remote)).toList();
        if (matches.size() > 1) {
            throw new Refusal(400, matches.size() + " faces lead to " + remote + "; give one's id");
        }
        return matches.stream().findFirst().map(CompletableFuture::completedFuture);
    }
}
