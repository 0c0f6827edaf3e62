package org.waypost.rib;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.Cancellable;
import org.waypost.api.rib.Route;
import org.waypost.api.rib.RouteEvent;

/** Delivers route events in order, even when a listener causes more of them. */
final class RouteListeners {
    private static final Logger LOG = LoggerFactory.getLogger(RouteListeners.class);

    private final List<Consumer<RouteEvent>> listeners = new CopyOnWriteArrayList<>();
    private final Queue<RouteEvent> waiting = new ArrayDeque<>();
    private boolean delivering;

    Cancellable add(Consumer<RouteEvent> listener) {
        AtomicBoolean active = new AtomicBoolean(true);
        Consumer<RouteEvent> guarded =
                event -> {
                    if (active.get()) {
                        listener.accept(event);
                    }
                };
        listeners.add(guarded);
        return () -> {
            active.set(false);
            listeners.remove(guarded);
        };
    }

    void record(RouteEvent.Kind kind, Route route) {
        if (!listeners.isEmpty()) {
            waiting.add(new RouteEvent(kind, route));
        }
    }

    void deliver() {
        if (delivering) {
            return;
        }
        delivering = true;
        try {
            for (RouteEvent event = waiting.poll(); event != null; event = waiting.poll()) {
                tellAll(event);
            }
        } finally {
            delivering = false;
        }
    }

    private void tellAll(RouteEvent event) {
        for (Consumer<RouteEvent> listener : listeners) {
            try {
                listener.accept(event);
            } catch (RuntimeException | LinkageError e) {
                LOG.warn("A RIB listener failed on {}", event.route().prefix(), e);
            }
        }
    }
}
