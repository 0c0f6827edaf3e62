package org.waypost.lab.topology;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.waypost.lab.input.Values;
import org.waypost.packet.Name;
import org.waypost.packet.NameComponent;

/**
 * A router of a topology, under the NDN names that Mini-NDN gives it.
 *
 * @param origin where it was declared
 */
public record Node(int index, String name, Optional<Position> position, String origin) {
    public static final Name NETWORK = Name.parse("/ndn");

    /** Hyperbolic coordinates. */
    public record Position(double radius, List<Double> angles) {
        public String angleList() {
            return angles.stream().map(Values::plain).collect(Collectors.joining(","));
        }
    }

    /** A form of the name that is safe in a URI and as a file name. */
    public String id() {
        return name.matches("[a-z0-9][a-z0-9_-]{0,31}") ? name : "node." + index;
    }

    public Name site() {
        return Name.of(NameComponent.generic(name + "-site"));
    }

    /** The part of the router's name that follows the site. */
    public Name router() {
        return Name.parse("/%C1.Router/cs").append(NameComponent.generic(name));
    }

    public Name routerName() {
        return NETWORK.append(site()).append(router());
    }

    /** What it advertises. */
    public Name prefix() {
        return NETWORK.append(site()).append(NameComponent.generic(name));
    }
}
