package org.waypost.routing.hyperbolic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.waypost.api.routing.calculator.RankedHop;
import org.waypost.api.routing.calculator.Topology;
import org.waypost.api.routing.calculator.Topology.Coordinates;
import org.waypost.packet.Name;

class HyperbolicCalculatorTest {
    private static final Name SELF = Name.parse("/self");
    private static final Name NEIGHBOUR = Name.parse("/neighbour");
    private static final Name FAR = Name.parse("/far");

    private final HyperbolicCalculator calculator = new HyperbolicCalculator();

    private static Coordinates at(double radius, Double... angles) {
        return new Coordinates(radius, List.of(angles));
    }

    private Map<Name, List<RankedHop>> table(Coordinates neighbour, Coordinates far) {
        return calculator.calculate(
                new Topology(
                        SELF,
                        List.of(NEIGHBOUR),
                        Map.of(),
                        Map.of(SELF, far, NEIGHBOUR, neighbour, FAR, far)));
    }

    private double distance(Coordinates neighbour, Coordinates far) {
        return table(neighbour, far).get(FAR).get(0).cost();
    }

    private static double lawOfCosines(double r1, double r2, double cosine) {
        double cosh = Math.cosh(r1) * Math.cosh(r2) - Math.sinh(r1) * Math.sinh(r2) * cosine;
        return Math.log(cosh + Math.sqrt(cosh * cosh - 1));
    }

    @Test
    void inThePlaneTheAngleIsADifference() {
        assertThat(distance(at(16.59, 3.0), at(14.11, 2.99)))
                .isCloseTo(lawOfCosines(16.59, 14.11, Math.cos(0.01)), within(1e-9));
    }

    @Test
    void inSpaceTheAngleIsAGreatCircle() {
        double cosine =
                Math.cos(1.5) * Math.cos(1.1) + Math.sin(1.5) * Math.sin(1.1) * Math.cos(2.3 - 5.1);

        assertThat(distance(at(9, 1.5, 2.3), at(12, 1.1, 5.1)))
                .isCloseTo(lawOfCosines(9, 12, cosine), within(1e-9));
    }

    @Test
    void inFiveDimensionsTwoAxesAreAtARightAngle() {
        double right = Math.PI / 2;

        assertThat(distance(at(3, right, right, right, 0.0), at(4, right, right, right, right)))
                .isCloseTo(lawOfCosines(3, 4, 0), within(1e-9));
    }

    @Test
    void onOneRayTheDistanceIsTheDifferenceOfTheRadii() {
        assertThat(distance(at(123.5, 1.45, 2.36), at(120, 1.45, 2.36)))
                .isCloseTo(3.5, within(1e-9));
        assertThat(distance(at(0, 1.0), at(7, 2.0))).isCloseTo(7, within(1e-9));
    }

    @Test
    void unusableCoordinatesLeaveOnlyTheNeighbourItself() {
        for (Coordinates far :
                List.of(at(1, 1.0, 1.0), at(-1, 1.0), at(Double.NaN, 1.0), at(1e9, 2.0), at(1))) {
            assertThat(table(at(1, 1.0), far))
                    .isEqualTo(Map.of(NEIGHBOUR, List.of(new RankedHop(NEIGHBOUR, 0))));
        }
    }

    @Test
    void aRouteCostsAThousandTimesTheDistanceRounded() {
        assertThat(calculator.routeCost(20.1037)).isEqualTo(20_104);
    }
}
