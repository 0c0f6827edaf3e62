package org.waypost.forwarder.pipeline;

import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.waypost.api.EventLoop;

/** One pass over the PIT, oldest entry first, that lets packets through between its slices. */
final class PitWalk {
    private static final int SLICE = 2048;

    private final EventLoop loop;
    private final Pit pit;
    private final Consumer<PitEntry> visitor;
    private final Runnable onEnd;
    private @Nullable PitEntry next;

    /** So that the pass ends, however fast entries are added behind it. */
    private int remaining;

    private PitWalk(Shard shard, Consumer<PitEntry> visitor, Runnable onEnd) {
        this.loop = shard.loop();
        this.pit = shard.pit();
        this.visitor = visitor;
        this.onEnd = onEnd;
        this.next = pit.oldest();
        this.remaining = pit.size();
    }

    /** The first slice runs at once. The visitor may erase entries. */
    static void start(Shard shard, Consumer<PitEntry> visitor, Runnable onEnd) {
        PitWalk walk = new PitWalk(shard, visitor, onEnd);
        shard.pit().walks.add(walk);
        walk.runSlice();
    }

    void beforeRemoval(PitEntry entry) {
        if (entry == next) {
            next = entry.younger;
        }
    }

    private void runSlice() {
        for (int visited = 0; next != null && remaining > 0; visited++, remaining--) {
            if (visited == SLICE) {
                // A timer, unlike a task, waits for the sockets' turn.
                loop.schedule(Duration.ZERO, this::runSlice);
                return;
            }
            PitEntry entry = next;
            next = entry.younger;
            visitor.accept(entry);
        }
        pit.walks.remove(this);
        onEnd.run();
    }
}
