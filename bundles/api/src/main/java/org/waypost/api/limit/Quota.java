package org.waypost.api.limit;

import java.util.HashMap;
import java.util.Map;

/**
 * Room that holders, such as faces, share. A few of them can fill it, so a reserve lies beyond the
 * limit for those that hold little.
 */
public final class Quota<K> {
    private final long limit;
    private final long limitPerHolder;
    private final long little;
    private final long reserve;
    private final Map<K, Long> held = new HashMap<>();
    private long total;

    /** A holder may draw on the {@code reserve} while it has less than {@code little}. */
    public Quota(long limit, long limitPerHolder, long little, long reserve) {
        this.limit = limit;
        this.limitPerHolder = limitPerHolder;
        this.little = little;
        this.reserve = reserve;
    }

    public boolean hasRoom(K holder, long amount) {
        return hasRoom(holder, amount, amount);
    }

    /** For a change of several holders at once, which grows the total by {@code amountOfAll}. */
    public boolean hasRoom(K holder, long amount, long amountOfAll) {
        long after = total + amountOfAll;
        return (after <= limit && heldBy(holder) + amount <= limitPerHolder)
                || (after <= limit + reserve && holdsLittle(holder));
    }

    public boolean holdsLittle(K holder) {
        return heldBy(holder) < little;
    }

    /** Takes room if there is enough. */
    public boolean tryTake(K holder, long amount) {
        boolean fits = hasRoom(holder, amount);
        if (fits) {
            take(holder, amount);
        }
        return fits;
    }

    /** Takes room whether there is enough or not. */
    public void take(K holder, long amount) {
        long own = heldBy(holder) + amount;
        total += amount;
        if (own == 0) {
            held.remove(holder);
        } else {
            held.put(holder, own);
        }
    }

    public void giveBack(K holder, long amount) {
        take(holder, -amount);
    }

    public long heldBy(K holder) {
        return held.getOrDefault(holder, 0L);
    }
}
