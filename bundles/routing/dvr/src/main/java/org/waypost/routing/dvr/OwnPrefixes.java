package org.waypost.routing.dvr;

import java.util.List;
import java.util.function.Supplier;
import org.waypost.api.Cancellable;
import org.waypost.api.face.Face;
import org.waypost.api.face.FaceTable;
import org.waypost.api.rib.Origins;
import org.waypost.api.rib.Rib;
import org.waypost.api.rib.Route;
import org.waypost.api.rib.RouteEvent;
import org.waypost.packet.Name;

/** The prefixes that this router originates: configured ones, and those of its applications. */
final class OwnPrefixes {
    private static final List<Integer> ORIGINS = List.of(Origins.APP, Origins.CLIENT);

    private final Rib rib;
    private final FaceTable faces;
    private final DistanceTable table;
    private final Supplier<DvrSettings> settings;
    private final Cancellable events;

    OwnPrefixes(Rib rib, FaceTable faces, DistanceTable table, Supplier<DvrSettings> settings) {
        this.rib = rib;
        this.faces = faces;
        this.table = table;
        this.settings = settings;
        this.events = rib.onChange(this::onRouteEvent);
    }

    void reviewAll() {
        table.ownPrefixes().forEach(this::review);
        settings.get().prefixes().forEach(this::review);
        ORIGINS.forEach(origin -> rib.routesOf(origin).forEach(route -> review(route.prefix())));
    }

    void close() {
        events.cancel();
    }

    private void onRouteEvent(RouteEvent event) {
        if (ORIGINS.contains(event.route().origin())) {
            review(event.route().prefix());
        }
    }

    private void review(Name prefix) {
        boolean own =
                settings.get().prefixes().contains(prefix)
                        || (settings.get().originateLocal()
                                && DistanceTable.isRoutable(prefix)
                                && rib.routesAt(prefix).stream()
                                        .anyMatch(this::leadsToApplication));
        table.setOwn(prefix, own);
    }

    private boolean leadsToApplication(Route route) {
        return ORIGINS.contains(route.origin())
                && faces.find(route.faceId()).filter(Face::isLocal).isPresent();
    }
}
