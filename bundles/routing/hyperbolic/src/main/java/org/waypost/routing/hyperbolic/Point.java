package org.waypost.routing.hyperbolic;

import java.util.List;
import org.waypost.api.routing.calculator.Topology;

/** A point in hyperbolic space: a radius, and a direction as a unit vector. */
final class Point {
    private final double radius;
    private final double[] direction;

    Point(Topology.Coordinates coordinates) {
        List<Double> angles = coordinates.angles();
        radius = coordinates.radius();
        direction = new double[angles.size() + 1];
        double sines = 1;
        for (int axis = 0; axis < angles.size(); axis++) {
            direction[axis] = sines * Math.cos(angles.get(axis));
            sines *= Math.sin(angles.get(axis));
        }
        direction[angles.size()] = sines;
    }

    /** Not finite unless both points lie in the same space. */
    double distanceTo(Point other) {
        if (direction.length != other.direction.length
                || direction.length < 2
                || radius < 0
                || other.radius < 0) {
            return Double.NaN;
        }
        double squaredChord = 0;
        for (int axis = 0; axis < direction.length; axis++) {
            double difference = direction[axis] - other.direction[axis];
            squaredChord += difference * difference;
        }
        // The law of cosines, rearranged so that nothing cancels at large radii and small angles.
        double cosh =
                Math.cosh(radius - other.radius)
                        + Math.sinh(radius) * Math.sinh(other.radius) * squaredChord / 2;
        return Math.log(cosh + Math.sqrt(cosh - 1) * Math.sqrt(cosh + 1));
    }
}
