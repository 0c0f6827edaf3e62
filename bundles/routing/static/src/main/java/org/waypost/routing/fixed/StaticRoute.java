package org.waypost.routing.fixed;

import java.util.Optional;
import org.waypost.api.face.Face;
import org.waypost.api.face.FaceSettings;
import org.waypost.api.face.FaceUri;
import org.waypost.api.face.LinkType;
import org.waypost.api.face.Persistency;
import org.waypost.api.rib.Origins;
import org.waypost.api.rib.Route;
import org.waypost.client.FaceOrder;
import org.waypost.packet.Name;

/** A route whose next hop is an address, which outlasts any face id. */
record StaticRoute(Name prefix, FaceOrder nextHop, long cost, long flags) {
    Route over(Face face) {
        return Route.of(prefix, face.id(), Origins.STATIC).withCost(cost).withFlags(flags);
    }

    /** Empty for a route that expires, or whose face this router could not open again. */
    static Optional<StaticRoute> of(Route route, Face face) {
        FaceSettings settings = face.settings();
        if (route.expiresIn().isPresent()
                || settings.persistency() == Persistency.ON_DEMAND
                || face.remoteUri().scheme().equals("internal")
                || face.id() < Face.FIRST_ORDINARY_ID) {
            return Optional.empty();
        }
        FaceUri local = face.localUri();
        boolean perInterface =
                local.scheme().equals("dev") || face.linkType() != LinkType.POINT_TO_POINT;
        FaceOrder nextHop =
                new FaceOrder(
                        face.remoteUri(),
                        Optional.of(FaceUri.of(local.scheme(), local.host()))
                                .filter(uri -> perInterface),
                        settings.mtu().stream().boxed().findFirst(),
                        Optional.of(settings.reliability()),
                        Optional.of(settings.liveness()),
                        false);
        return Optional.of(new StaticRoute(route.prefix(), nextHop, route.cost(), route.flags()));
    }
}
