package org.waypost.rib;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.waypost.api.rib.Route;
import org.waypost.api.rib.RouteKey;
import org.waypost.api.table.FibChange;
import org.waypost.packet.Name;
import org.waypost.testkit.VirtualNetwork;
import org.waypost.testkit.VirtualRouter;

class RandomChangesTest {
    private final VirtualNetwork net = VirtualNetwork.seeded(1);
    private final VirtualRouter router = net.router("r");
    private final RecordingFib fib = new RecordingFib(router.fib());
    private final RouteTable rib = new RouteTable(router.runtime(), router.faces(), fib);
    private final Map<RouteKey, Route> model = new HashMap<>();
    private final List<Long> faces = new ArrayList<>();

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8})
    void theFibAlwaysEqualsWhatANaiveCalculationGives(long seed) {
        var random = new Random(seed);
        IntStream.range(0, 4).forEach(i -> faces.add(router.neighbour().face().id()));
        for (int step = 0; step < 400; step++) {
            fib.changes.clear();
            change(random);

            assertThat(rib.routes())
                    .as("step %d", step)
                    .containsExactlyInAnyOrderElementsOf(model.values());
            assertThat(rib.routes()).extracting(Route::prefix).isSorted();
            assertThat(fib.contents()).as("step %d", step).isEqualTo(naiveFib());
            assertThat(fib.changes).extracting(FibChange::prefix).doesNotHaveDuplicates();
        }
    }

    private void change(Random random) {
        int kind = random.nextInt(30);
        List<Route> batch =
                Stream.generate(() -> randomRoute(random)).limit(random.nextInt(4)).toList();
        if (kind == 0) {
            long closed = faces.set(random.nextInt(faces.size()), router.neighbour().face().id());
            router.faces().close(closed, "test");
            net.time().settle();
            model.keySet().removeIf(key -> key.faceId() == closed);
        } else if (kind == 1) {
            List<Route> own = batch.stream().filter(route -> route.origin() == 0).toList();
            rib.replace(0, own);
            model.keySet().removeIf(key -> key.origin() == 0);
            own.forEach(route -> model.put(route.key(), route));
        } else {
            List<RouteKey> removed =
                    rib.routes().stream()
                            .map(Route::key)
                            .filter(key -> random.nextInt(12) == 0)
                            .toList();
            rib.apply(batch, removed);
            removed.forEach(model::remove);
            batch.forEach(route -> model.put(route.key(), route));
        }
    }

    private Route randomRoute(Random random) {
        Name prefix = Name.ROOT;
        for (int depth = random.nextInt(5); depth > 0; depth--) {
            prefix = prefix.append(random.nextBoolean() ? "a" : "b");
        }
        return Route.of(prefix, faces.get(random.nextInt(faces.size())), random.nextInt(2))
                .withCost(random.nextInt(5))
                .withFlags(random.nextInt(5) == 0 ? random.nextInt(4) : random.nextInt(2));
    }

    private Map<Name, Map<Long, Long>> naiveFib() {
        var expected = new HashMap<Name, Map<Long, Long>>();
        for (RouteKey key : model.keySet()) {
            var hops = new HashMap<Long, Long>();
            boolean captured = false;
            for (int length = key.prefix().size(); length >= 0 && !captured; length--) {
                Name above = key.prefix().prefix(length);
                var here =
                        model.values().stream()
                                .filter(route -> route.prefix().equals(above))
                                .toList();
                here.stream()
                        .filter(route -> above.equals(key.prefix()) || route.isChildInherit())
                        .sorted(Comparator.comparingLong(Route::cost))
                        .forEach(route -> hops.putIfAbsent(route.faceId(), route.cost()));
                captured = here.stream().anyMatch(Route::isCapture);
            }
            expected.put(key.prefix(), hops);
        }
        return expected;
    }
}
