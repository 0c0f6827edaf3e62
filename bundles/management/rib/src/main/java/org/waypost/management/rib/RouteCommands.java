package org.waypost.management.rib;

import static org.waypost.packet.management.ControlField.COST;
import static org.waypost.packet.management.ControlField.EXPIRATION_PERIOD;
import static org.waypost.packet.management.ControlField.FACE_ID;
import static org.waypost.packet.management.ControlField.FLAGS;
import static org.waypost.packet.management.ControlField.NAME;
import static org.waypost.packet.management.ControlField.ORIGIN;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.waypost.api.EventLoop;
import org.waypost.api.face.Face;
import org.waypost.api.management.CommandRequest;
import org.waypost.api.management.RequestException;
import org.waypost.api.rib.AnnouncementValidator;
import org.waypost.api.rib.Origins;
import org.waypost.api.rib.Rib;
import org.waypost.api.rib.RibFullException;
import org.waypost.api.rib.Route;
import org.waypost.api.rib.RouteKey;
import org.waypost.api.table.Fib;
import org.waypost.packet.Data;
import org.waypost.packet.Interest;
import org.waypost.packet.LinkHeaders;
import org.waypost.packet.MalformedPacketException;
import org.waypost.packet.Name;
import org.waypost.packet.PrefixAnnouncement;
import org.waypost.packet.Tlv;
import org.waypost.packet.TlvReader;
import org.waypost.packet.management.ControlParameters;
import org.waypost.packet.management.ControlResponse;
import org.waypost.packet.management.RibStatus;

/** What the commands and the dataset under {@code rib} do, once they are authorized. */
final class RouteCommands {
    private final EventLoop loop;
    private final Rib rib;
    private final AnnouncementValidator announcements;

    RouteCommands(EventLoop loop, Rib rib, AnnouncementValidator announcements) {
        this.loop = loop;
        this.rib = rib;
        this.announcements = announcements;
    }

    /** The route is in the FIB before the reply leaves, so traffic may follow at once. */
    ControlResponse register(CommandRequest request) {
        ControlParameters asked = request.parameters();
        Route route =
                new Route(
                        withinDepth(asked.require(NAME)).compact(),
                        request.faceId(),
                        originOf(asked),
                        asked.get(COST).orElse(0L),
                        asked.get(FLAGS).orElse(Route.CHILD_INHERIT),
                        asked.get(EXPIRATION_PERIOD)
                                .map(Tlv::saturate)
                                .filter(millis -> millis != Long.MAX_VALUE)
                                .map(Duration::ofMillis),
                        Optional.empty());
        add(route);
        return ControlResponse.ok(describe(route, asked));
    }

    ControlResponse unregister(CommandRequest request) {
        ControlParameters asked = request.parameters();
        RouteKey key = new RouteKey(asked.require(NAME), request.faceId(), originOf(asked));
        rib.remove(key);
        return ControlResponse.ok(asked.with(FACE_ID, key.faceId()).with(ORIGIN, key.origin()));
    }

    CompletableFuture<ControlResponse> announce(CommandRequest request) {
        PrefixAnnouncement announcement = announcementIn(request.interest());
        withinDepth(announcement.prefix());
        return announcements
                .validate(announcement)
                .thenApply(
                        trusted ->
                                trusted
                                        ? addAnnounced(announcement, request.requester())
                                        : ControlResponse.of(403, "Prefix announcement rejected"));
    }

    /** One record for each run of routes with the same prefix. */
    Stream<byte[]> list() {
        List<Route> routes = rib.routes();
        return IntStream.range(0, routes.size())
                .filter(i -> i == 0 || !routes.get(i).prefix().equals(routes.get(i - 1).prefix()))
                .mapToObj(first -> encodeFirstPrefix(routes.subList(first, routes.size())));
    }

    private static byte[] encodeFirstPrefix(List<Route> routes) {
        Name prefix = routes.get(0).prefix();
        List<RibStatus.RouteStatus> own =
                routes.stream()
                        .takeWhile(route -> route.prefix().equals(prefix))
                        .map(RouteCommands::statusOf)
                        .toList();
        return new RibStatus(prefix, own).encode();
    }

    private static RibStatus.RouteStatus statusOf(Route route) {
        OptionalLong left =
                route.expiresIn()
                        .map(time -> OptionalLong.of(time.toMillis()))
                        .orElse(OptionalLong.empty());
        return new RibStatus.RouteStatus(
                route.faceId(), route.origin(), route.cost(), route.flags(), left);
    }

    private ControlResponse addAnnounced(PrefixAnnouncement announcement, Face requester) {
        Route route =
                Route.announced(
                        announcement,
                        requester.id(),
                        Instant.ofEpochMilli(loop.currentTimeMillis()));
        add(route);
        return ControlResponse.ok(
                describe(
                        route,
                        ControlParameters.EMPTY.with(
                                EXPIRATION_PERIOD, route.expiresIn().orElseThrow().toMillis())));
    }

    private void add(Route route) {
        try {
            rib.add(route);
        } catch (RibFullException e) {
            throw new RequestException(503, String.valueOf(e.getMessage()));
        }
    }

    private static PrefixAnnouncement announcementIn(Interest interest) {
        try {
            for (TlvReader field = new TlvReader(interest.parameters().orElse(new byte[0]));
                    field.next(); ) {
                if (field.type() == Tlv.DATA) {
                    // With the face that it came by, which may have its certificates.
                    LinkHeaders origin =
                            LinkHeaders.NONE.withIncomingFaceId(
                                    interest.headers().incomingFaceId());
                    return PrefixAnnouncement.decode(
                            Data.decode(field.element()).withHeaders(origin));
                }
            }
        } catch (MalformedPacketException e) {
            throw RequestException.badRequest(String.valueOf(e.getMessage()));
        }
        throw RequestException.badRequest("the ApplicationParameters hold no prefix announcement");
    }

    private static ControlParameters describe(Route route, ControlParameters base) {
        return base.with(NAME, route.prefix())
                .with(FACE_ID, route.faceId())
                .with(ORIGIN, route.origin())
                .with(COST, route.cost())
                .with(FLAGS, route.flags());
    }

    private static int originOf(ControlParameters parameters) {
        return parameters.get(ORIGIN).map(Long::intValue).orElse(Origins.APP);
    }

    private static Name withinDepth(Name prefix) {
        if (prefix.size() > Fib.MAX_DEPTH) {
            throw new RequestException(
                    414, "Route prefix cannot exceed " + Fib.MAX_DEPTH + " components");
        }
        return prefix;
    }
}
