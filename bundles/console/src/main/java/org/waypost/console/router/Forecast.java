package org.waypost.console.router;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.waypost.api.console.Fields;
import org.waypost.api.console.Report;
import org.waypost.api.face.Face;
import org.waypost.api.face.LinkType;
import org.waypost.api.table.FibEntry;
import org.waypost.api.table.NextHop;
import org.waypost.api.table.StrategyChoice;
import org.waypost.packet.Name;

/**
 * What would become of a new Interest. Only best-route, multicast and the core's fallback can be
 * foretold from the tables; for other strategies it gives the candidates.
 *
 * @param ingress empty for a local application
 */
record Forecast(
        Name name, Optional<Face> ingress, StrategyChoice choice, Optional<FibEntry> entry) {
    private static final Name LOCALHOST = Name.parse("/localhost");
    private static final Name LOCALHOP = Name.parse("/localhop");
    private static final Name STRATEGIES = Name.parse("/localhost/nfd/strategy");
    private static final String USABLE = "usable";
    private static final int MOST_NAMED = 10;

    List<Fields> nextHops() {
        return hops().stream()
                .map(
                        hop ->
                                new Fields()
                                        .add("prefix", entry.orElseThrow().prefix())
                                        .add("nexthop", hop.face().id())
                                        .add("remote", hop.face().remoteUri())
                                        .add("cost", hop.cost())
                                        .add("state", stateOf(hop.face())))
                .toList();
    }

    Report verdict(boolean cached) {
        List<Face> usable =
                hops().stream()
                        .map(NextHop::face)
                        .filter(face -> stateOf(face).equals(USABLE))
                        .toList();
        if (LOCALHOST.isPrefixOf(name) && isFromAfar()) {
            return say(
                    "nowhere",
                    List.of(),
                    "nowhere: a name under /localhost is dropped on a non-local face");
        }
        if (cached) {
            return say("cache", List.of(), "the cache answers it");
        }
        if (usable.isEmpty()) {
            String cause =
                    entry.map(found -> "no next hop of " + found.prefix() + " is usable")
                            .orElse("no route covers this name");
            return uses("self-learning")
                    ? say("flood", List.of(), "self-learning floods it, since " + cause)
                    : say(
                            "nowhere",
                            List.of(),
                            "nowhere: "
                                    + cause
                                    + (entry.isEmpty() ? "; ndn:route-add adds one" : ""));
        }
        if (!choice.active() || uses("best-route")) {
            List<Face> first = usable.subList(0, 1);
            return say("forward", first, "to " + listOf(first) + ", the cheapest usable next hop");
        }
        return uses("multicast")
                ? say("forward", usable, "to every usable next hop: " + listOf(usable))
                : say("candidates", usable, "the strategy chooses among " + listOf(usable));
    }

    private List<NextHop> hops() {
        return entry.map(FibEntry::nextHops).orElse(List.of());
    }

    private String stateOf(Face face) {
        if (!face.isUp()) {
            return "down";
        }
        if (ingress.equals(Optional.of(face)) && face.linkType() != LinkType.AD_HOC) {
            return "incoming-face";
        }
        boolean confined =
                LOCALHOST.isPrefixOf(name) || (LOCALHOP.isPrefixOf(name) && isFromAfar());
        return confined && !face.isLocal() ? "out-of-scope" : USABLE;
    }

    private boolean isFromAfar() {
        return ingress.filter(face -> !face.isLocal()).isPresent();
    }

    private boolean uses(String strategy) {
        return choice.active() && STRATEGIES.append(strategy).isPrefixOf(choice.strategy());
    }

    private static String listOf(List<Face> faces) {
        return faces.stream()
                        .limit(MOST_NAMED)
                        .map(face -> "face " + face.id() + " (" + face.remoteUri() + ")")
                        .collect(Collectors.joining(", "))
                + (faces.size() > MOST_NAMED ? " and more" : "");
    }

    private Report say(String outcome, List<Face> faces, String text) {
        return new Report.Sentence(
                name + ": " + text,
                new Fields()
                        .add("name", name)
                        .add("outcome", outcome)
                        .add("faces", faces.stream().map(Face::id).toList())
                        .add("text", text));
    }
}
