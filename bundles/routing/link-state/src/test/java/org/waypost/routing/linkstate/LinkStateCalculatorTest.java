package org.waypost.routing.linkstate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.waypost.api.routing.calculator.RankedHop;
import org.waypost.api.routing.calculator.Topology;
import org.waypost.packet.Name;

class LinkStateCalculatorTest {
    private final Map<Name, List<Topology.Edge>> edges = new LinkedHashMap<>();

    private static Name name(String router) {
        return Name.parse("/" + router);
    }

    private static RankedHop via(String neighbour, double cost) {
        return new RankedHop(name(neighbour), cost);
    }

    private void claim(String from, String to, double cost) {
        edges.computeIfAbsent(name(from), router -> new ArrayList<>())
                .add(new Topology.Edge(name(to), cost));
    }

    private void link(String a, String b, double cost) {
        claim(a, b, cost);
        claim(b, a, cost);
    }

    private Map<Name, List<RankedHop>> fromA() {
        return new LinkStateCalculator()
                .calculate(new Topology(name("a"), List.of(), edges, Map.of()));
    }

    @Test
    void eachNeighbourIsRankedByPathsThatDoNotComeBack() {
        link("a", "b", 5);
        link("a", "c", 10);
        link("b", "c", 17);
        link("a", "leaf", 1);

        assertThat(fromA())
                .isEqualTo(
                        Map.of(
                                name("b"), List.of(via("b", 5), via("c", 27)),
                                name("c"), List.of(via("c", 10), via("b", 22)),
                                name("leaf"), List.of(via("leaf", 1))));
    }

    @Test
    void theLargerCostOfALinkCountsAndZeroIsACost() {
        claim("a", "b", 5);
        claim("b", "a", 8.5);
        link("b", "c", 0);

        assertThat(fromA().get(name("c"))).containsExactly(via("b", 8.5));
    }

    @Test
    void aLinkNeedsBothEndsAndAUsableCost() {
        link("a", "b", 1);
        link("a", "b", 1);
        link("a", "a", 1);
        claim("b", "unknown", 1);
        claim("b", "silent", 1);
        claim("silent", "unknown", 1);
        link("b", "negative", -1);
        link("b", "nan", Double.NaN);
        link("b", "infinite", Double.POSITIVE_INFINITY);

        assertThat(fromA()).isEqualTo(Map.of(name("b"), List.of(via("b", 1))));
    }

    @Test
    void withoutLinksOfItsOwnARouterReachesNobody() {
        link("b", "c", 1);

        assertThat(fromA()).isEmpty();
    }
}
