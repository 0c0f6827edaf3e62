package org.waypost.strategy.asf;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.waypost.api.face.Face;
import org.waypost.api.table.NextHop;

/** The faces of one FIB prefix: their ranking, and which to probe when. */
final class PrefixPaths {
    private static final long LATEST_FIRST_PROBE_NANOS = Duration.ofSeconds(5).toNanos();

    private final AsfSettings settings;

    /** Weak, so that a closed face is not kept. */
    private final Map<Face, PathQuality> paths = new WeakHashMap<>(4);

    private long probeDueAt;

    PrefixPaths(AsfSettings settings, long now, RandomGenerator random) {
        this.settings = settings;
        this.probeDueAt = now + random.nextLong(LATEST_FIRST_PROBE_NANOS);
    }

    /** A face that was not asked for the lifetime of measurements starts afresh. */
    PathQuality of(Face face, long now) {
        PathQuality path = paths.get(face);
        if (path == null || now - path.lastAskedAt() > settings.measurementsLifetime().toNanos()) {
            path = new PathQuality(settings.maxTimeouts(), now);
            paths.put(face, path);
        }
        return path;
    }

    NextHop best(List<NextHop> hops, long now) {
        NextHop best = hops.get(0);
        for (int i = 1; i < hops.size(); i++) {
            if (compare(hops.get(i), best, now) < 0) {
                best = hops.get(i);
            }
        }
        return best;
    }

    List<NextHop> bestFirst(List<NextHop> hops, long now) {
        List<NextHop> ranked = new ArrayList<>(hops);
        ranked.sort((a, b) -> compare(a, b, now));
        return ranked;
    }

    /** The next hop to probe beside the one in use, if a probe is due and there is another. */
    @Nullable NextHop takeProbe(
            List<NextHop> hops, NextHop inUse, long now, RandomGenerator random) {
        if (now < probeDueAt || hops.size() < 2) {
            return null;
        }
        probeDueAt = now + settings.probingInterval().toNanos();
        List<NextHop> others = bestFirst(hops, now);
        others.remove(inUse);
        NextHop unmeasured = leastTriedUnmeasured(others, now);
        return unmeasured != null ? unmeasured : drawByRank(others, random);
    }

    private @Nullable NextHop leastTriedUnmeasured(List<NextHop> ranked, long now) {
        NextHop choice = null;
        int fewest = Integer.MAX_VALUE;
        for (NextHop hop : ranked) {
            PathQuality path = of(hop.face(), now);
            if (path.standing(now) == PathQuality.Standing.UNMEASURED
                    && path.timeoutsInARow() < fewest) {
                choice = hop;
                fewest = path.timeoutsInARow();
            }
        }
        return choice;
    }

    /** Of n hops the best has weight n, and the worst weight 1. */
    private static NextHop drawByRank(List<NextHop> ranked, RandomGenerator random) {
        long count = ranked.size();
        long ticket = random.nextLong(count * (count + 1) / 2);
        int index = 0;
        while (ticket >= count - index) {
            ticket -= count - index;
            index++;
        }
        return ranked.get(index);
    }

    private int compare(NextHop a, NextHop b, long now) {
        PathQuality first = of(a.face(), now);
        PathQuality second = of(b.face(), now);
        PathQuality.Standing standing = first.standing(now);
        int order = standing.compareTo(second.standing(now));
        if (order == 0 && standing == PathQuality.Standing.MEASURED) {
            order = Long.compare(first.smoothedRttNanos(), second.smoothedRttNanos());
        }
        if (order == 0) {
            order = Long.compareUnsigned(a.cost(), b.cost());
        }
        return order != 0 ? order : Long.compare(a.face().id(), b.face().id());
    }
}
