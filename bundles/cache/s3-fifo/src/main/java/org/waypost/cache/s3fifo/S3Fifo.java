package org.waypost.cache.s3fifo;

import java.util.Arrays;
import org.waypost.api.cache.CachePolicy;
import org.waypost.api.cache.CacheView;
import org.waypost.api.cache.SlotQueue;

/**
 * New packets wait in a small queue. Those that are used there move on to the main queue; the rest
 * leave, and a ghost queue remembers their names, so that one which returns skips the wait. In the
 * main queue each use, up to three, buys another round.
 *
 * <p>The queues' shares follow the packets held, as the limit in bytes may be the one that binds.
 */
final class S3Fifo implements CachePolicy {
    private static final int SMALL_SHARE_DIVISOR = 10;
    private static final int MOST_USES = 3;

    /**
     * Keeps one eviction short even when every packet in a large cache has rounds to its credit.
     */
    private static final int MOST_REPRIEVES = 1024;

    private final CacheView cache;
    private final SlotQueue small = new SlotQueue();
    private final SlotQueue main = new SlotQueue();
    private final GhostQueue ghosts = new GhostQueue();
    private byte[] uses = new byte[16];

    /** The core inserts before it evicts, and a packet is not to make room for itself. */
    private int newcomer = SlotQueue.NONE;

    S3Fifo(CacheView cache) {
        this.cache = cache;
    }

    @Override
    public void afterInsert(int slot) {
        if (slot >= uses.length) {
            uses = Arrays.copyOf(uses, Math.max(slot + 1, 2 * uses.length));
        }
        uses[slot] = 0;
        newcomer = slot;
        (ghosts.contains(cache.nameHash(slot)) ? main : small).addLast(slot);
    }

    @Override
    public void afterRefresh(int slot) {
        afterHit(slot);
    }

    @Override
    public void afterHit(int slot) {
        if (uses[slot] < MOST_USES) {
            uses[slot]++;
        }
    }

    @Override
    public void beforeErase(int slot) {
        if (!small.remove(slot)) {
            main.remove(slot);
        }
    }

    @Override
    public int victim() {
        int smallShare = Math.max(1, cache.size() / SMALL_SHARE_DIVISOR);
        for (int reprieves = 0; ; reprieves++) {
            boolean mainHasNoOther =
                    main.isEmpty() || (main.size() == 1 && main.first() == newcomer);
            boolean fromSmall = small.size() > smallShare || (mainHasNoOther && !small.isEmpty());
            int slot = (fromSmall ? small : main).first();
            if (reprieves == MOST_REPRIEVES
                    || (uses[slot] == 0 && (slot != newcomer || cache.size() == 1))) {
                if (fromSmall) {
                    ghosts.add(cache.nameHash(slot), cache.size() - smallShare);
                }
                return slot;
            }
            uses[slot] = (byte) Math.max(0, uses[slot] - 1);
            small.remove(slot);
            main.addLast(slot);
        }
    }
}
