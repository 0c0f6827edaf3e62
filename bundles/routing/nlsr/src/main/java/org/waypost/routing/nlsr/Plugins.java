package org.waypost.routing.nlsr;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.waypost.api.routing.calculator.RouteCalculator;
import org.waypost.api.sync.SyncProtocol;

/** The installed sync protocols and calculators. Of two with one name the later counts. */
final class Plugins {
    final List<SyncProtocol> syncProtocols = new CopyOnWriteArrayList<>();
    final List<RouteCalculator> calculators = new CopyOnWriteArrayList<>();

    Optional<SyncProtocol> syncProtocol(String name) {
        return syncProtocols.stream()
                .filter(each -> each.name().equals(name))
                .reduce((earlier, later) -> later);
    }

    Optional<RouteCalculator> calculator(String name) {
        return calculators.stream()
                .filter(each -> each.name().equals(name))
                .reduce((earlier, later) -> later);
    }
}
