package org.waypost.routing.fixed;

import java.util.List;
import java.util.Optional;
import org.waypost.api.config.ConfigBlock;
import org.waypost.api.console.ValueType;
import org.waypost.api.rib.Route;
import org.waypost.client.FaceOrder;
import org.waypost.packet.Name;

/** The section {@code routing.static}. */
record StaticSettings(List<FaceOrder> faces, List<StaticRoute> routes) {
    static StaticSettings read(ConfigBlock section) {
        return new StaticSettings(
                section.blocks("face").stream()
                        .flatMap(block -> FaceOrder.read(block, "remote").stream())
                        .toList(),
                section.blocks("route").stream()
                        .flatMap(block -> readRoute(block).stream())
                        .toList());
    }

    private static Optional<StaticRoute> readRoute(ConfigBlock block) {
        if (!block.has("prefix")) {
            block.problem(block.location(), "prefix is missing: a name such as /example.");
        }
        Optional<Name> prefix = block.parsed("prefix", ValueType.prefix().parser());
        Optional<FaceOrder> nextHop = FaceOrder.read(block, "nexthop");
        long cost = block.integer("cost", 0, 0, Long.MAX_VALUE);
        long flags =
                (block.flag("child_inherit", true) ? Route.CHILD_INHERIT : 0)
                        | (block.flag("capture", false) ? Route.CAPTURE : 0);
        return prefix.flatMap(name -> nextHop.map(hop -> new StaticRoute(name, hop, cost, flags)));
    }
}
