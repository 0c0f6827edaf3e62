package org.waypost.routing.nlsr.lsa;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.waypost.api.routing.calculator.Topology;
import org.waypost.packet.Name;

/** A link state advertisement. {@code expires} is by its origin's clock. */
public record Lsa(Name origin, long number, Instant expires, Body body) {
    /** What an LSA says. A refresh has an equal body. */
    public sealed interface Body {
        LsaType type();
    }

    /** The prefixes that a router advertises, with their costs. */
    public record Prefixes(Map<Name, Double> costs, NameLsaForm form) implements Body {
        @Override
        public LsaType type() {
            return LsaType.NAME;
        }
    }

    /** A router's working links. */
    public record Adjacencies(List<Adjacency> links) implements Body {
        @Override
        public LsaType type() {
            return LsaType.ADJACENCY;
        }
    }

    /** One link. The URI is text from the network. */
    public record Adjacency(Name neighbour, String uri, double cost) {}

    /** A router's place in hyperbolic space. */
    public record Position(Topology.Coordinates coordinates) implements Body {
        @Override
        public LsaType type() {
            return LsaType.COORDINATE;
        }
    }

    public LsaKey key() {
        return new LsaKey(origin, body.type());
    }

    /** Empty unless this is a Name LSA. */
    public Map<Name, Double> prefixes() {
        return body instanceof Prefixes prefixes ? prefixes.costs() : Map.of();
    }

    /** This LSA, with its prefixes to be encoded in a given form. */
    public Lsa inForm(NameLsaForm form) {
        return body instanceof Prefixes prefixes
                ? new Lsa(origin, number, expires, new Prefixes(prefixes.costs(), form))
                : this;
    }
}
