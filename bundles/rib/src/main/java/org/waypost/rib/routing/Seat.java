package org.waypost.rib.routing;

import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.Cancellable;
import org.waypost.api.EventLoop;
import org.waypost.api.routing.Memento;
import org.waypost.api.routing.ProtocolStatus;
import org.waypost.api.routing.ProtocolStatus.State;
import org.waypost.api.routing.RoutingProtocol;
import org.waypost.api.routing.StopReason;

/** One protocol name: the plugin that holds it now, and what passes from one holder to the next. */
final class Seat {
    private static final Logger LOG = LoggerFactory.getLogger(Seat.class);
    private static final Duration GRACE = Duration.ofSeconds(10);
    private static final Duration TAKEOVER_LIMIT = Duration.ofSeconds(60);
    private static final Duration FAILURE_WINDOW = Duration.ofMinutes(1);
    private static final int FAILURES_TO_STOP = 5;
    private static final int LONGEST_ERROR = 300;

    private final String name;
    private final EventLoop control;
    private final OwnedRoutes routes;
    private @Nullable RoutingProtocol holder;
    private @Nullable Run run;
    private Optional<Memento> memento = Optional.empty();
    private Optional<String> lastError = Optional.empty();
    private Cancellable flushTimer = () -> {};
    private boolean disabled;
    private boolean inGrace;
    private long errors;
    private int recentErrors;
    private long windowEnd = Long.MIN_VALUE;

    Seat(String name, OwnedRoutes routes, EventLoop control) {
        this.name = name;
        this.routes = routes;
        this.control = control;
    }

    OwnedRoutes routes() {
        return routes;
    }

    Optional<Class<?>> holderType() {
        return Optional.ofNullable(holder).map(Object::getClass);
    }

    boolean isHeld() {
        return holder != null;
    }

    boolean isHeldBy(RoutingProtocol protocol) {
        return holder == protocol;
    }

    boolean isListed() {
        return isHeld() || inGrace;
    }

    void admit(RoutingProtocol protocol) {
        holder = protocol;
        errors = 0;
        lastError = Optional.empty();
        if (!disabled) {
            start();
        }
    }

    void vacate() {
        stop(StopReason.LEAVING);
        holder = null;
    }

    void enable() {
        disabled = false;
        start();
    }

    void disable() {
        disabled = true;
        stop(StopReason.DISABLED);
        flush();
    }

    void tune(Map<String, String> settings) {
        if (holder == null || status().state() != State.RUNNING) {
            throw new IllegalArgumentException(name + " is not running");
        }
        try {
            holder.tune(settings);
        } catch (IllegalArgumentException refusal) {
            throw refusal;
        } catch (RuntimeException | LinkageError e) {
            record(e);
            throw new IllegalArgumentException(name + " failed: " + describe(e), e);
        }
    }

    /** Drops what a predecessor left. */
    void flush() {
        flushTimer.cancel();
        inGrace = false;
        memento = Optional.empty();
        routes.flushStale();
    }

    ProtocolStatus status() {
        State state = disabled ? State.DISABLED : holder == null ? State.LEFT : State.FAILED;
        Map<String, String> details = new LinkedHashMap<>();
        if (run != null && holder != null) {
            state = State.RUNNING;
            try {
                state = holder.isConfigured() ? State.RUNNING : State.NOT_CONFIGURED;
                details.putAll(holder.details());
            } catch (RuntimeException | LinkageError e) {
                record(e);
            }
        }
        return new ProtocolStatus(
                name,
                routes.origin(),
                state,
                routes.count(),
                routes.staleCount(),
                errors,
                lastError,
                Collections.unmodifiableMap(details));
    }

    private void start() {
        if (run != null || holder == null) {
            return;
        }
        Run started = new Run(routes, new RunLoop(control, this::onTaskFailure), memento);
        run = started;
        memento = Optional.empty();
        inGrace = false;
        windowEnd = Long.MIN_VALUE;
        flushAfter(TAKEOVER_LIMIT);
        try {
            holder.start(started);
        } catch (RuntimeException | LinkageError | StackOverflowError e) {
            record(e);
            fail();
        }
    }

    private void stop(StopReason reason) {
        Run ending = run;
        if (ending == null || holder == null) {
            return;
        }
        run = null;
        try {
            holder.stop(reason);
        } catch (RuntimeException | LinkageError | StackOverflowError e) {
            record(e);
        }
        memento = ending.revoke().filter(left -> reason == StopReason.LEAVING);
        routes.markStale();
        inGrace = true;
        flushAfter(GRACE);
    }

    private void flushAfter(Duration delay) {
        flushTimer.cancel();
        flushTimer =
                control.schedule(
                        delay,
                        () -> {
                            if (routes.staleCount() > 0) {
                                LOG.warn(
                                        "Flushing {} stale routes of {}, which no successor has"
                                                + " taken over",
                                        routes.staleCount(),
                                        name);
                            }
                            flush();
                        });
    }

    private void onTaskFailure(Throwable failure) {
        record(failure);
        if (recentErrors >= FAILURES_TO_STOP) {
            fail();
        }
    }

    private void fail() {
        LOG.error(
                "The routing protocol {} is stopped until it is updated or enabled again: {}",
                name,
                lastError.orElse(""));
        stop(StopReason.FAILED);
    }

    private void record(Throwable failure) {
        errors++;
        lastError = Optional.of(describe(failure));
        if (control.nanoTime() >= windowEnd) {
            windowEnd = control.nanoTime() + FAILURE_WINDOW.toNanos();
            recentErrors = 0;
            LOG.warn("The routing protocol {} failed", name, failure);
        }
        recentErrors++;
    }

    /** Text alone, as the exception would hold on to its bundle. */
    private static String describe(Throwable failure) {
        String text = failure.toString().replaceAll("\\p{Cc}", " ");
        return text.substring(0, Math.min(LONGEST_ERROR, text.length()));
    }
}
