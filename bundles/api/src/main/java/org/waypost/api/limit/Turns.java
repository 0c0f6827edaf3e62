package org.waypost.api.limit;

import java.util.Objects;
import org.waypost.api.EventLoop;

/**
 * Does work for its sources in turn, one piece in each task of a loop, so that a flood from one
 * holds up neither the others nor the loop's other work. Call it on that loop.
 */
public final class Turns<K> {
    private final EventLoop loop;
    private final FairQueue<K, Runnable> waiting = new FairQueue<>();

    public Turns(EventLoop loop) {
        this.loop = loop;
    }

    public void add(K source, Runnable work) {
        if (waiting.isEmpty()) {
            loop.execute(this::runNext);
        }
        waiting.add(source, work);
    }

    private void runNext() {
        Runnable work = Objects.requireNonNull(waiting.poll());
        if (!waiting.isEmpty()) {
            loop.execute(this::runNext);
        }
        work.run();
    }
}
