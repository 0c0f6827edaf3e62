package org.waypost.strategy.selflearning;

import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.EventLoop;
import org.waypost.api.rib.AnnouncementValidator;
import org.waypost.api.rib.Origins;
import org.waypost.api.rib.Rib;
import org.waypost.api.rib.RibFullException;
import org.waypost.api.rib.Route;
import org.waypost.api.rib.RouteKey;
import org.waypost.api.table.Fib;
import org.waypost.packet.Data;
import org.waypost.packet.MalformedPacketException;
import org.waypost.packet.Name;
import org.waypost.packet.PrefixAnnouncement;

/**
 * Does the strategy's work on the RIB, on the control loop. Forwarding threads call it and never
 * wait. Work past a bound is left undone, which costs no more than another flood.
 */
final class RibAgent {
    static final int MOST_QUEUED = 256;
    static final int MOST_VALIDATING = 64;

    /** So that neighbours cannot fill the RIB and lock other routes out. */
    static final int MOST_ANNOUNCED_ROUTES = 8192;

    private static final Logger LOG = LoggerFactory.getLogger(RibAgent.class);
    private static final Duration LONGEST_ROUTE = Duration.ofMinutes(10);

    private final EventLoop control;
    private final Rib rib;
    private final Supplier<@Nullable AnnouncementValidator> validators;
    private final Semaphore queueRoom = new Semaphore(MOST_QUEUED);
    private final Set<RouteKey> validating = new HashSet<>();
    private boolean reportedFull;

    RibAgent(EventLoop control, Rib rib, Supplier<@Nullable AnnouncementValidator> validators) {
        this.control = control;
        this.rib = rib;
        this.validators = validators;
    }

    /** Makes a route of an announcement, if that covers the name asked for and is trusted. */
    void learn(Data announcement, Name asked, long faceId) {
        submit(
                () ->
                        decode(announcement)
                                .filter(
                                        decoded ->
                                                decoded.prefix().isPrefixOf(asked)
                                                        && decoded.prefix().size() <= Fib.MAX_DEPTH)
                                .ifPresent(decoded -> validate(decoded, faceId)));
    }

    /** Removes the longest announced route that sends a name to a face. */
    void forget(Name name, long faceId) {
        submit(
                () -> {
                    for (int size = Math.min(name.size(), Fib.MAX_DEPTH); size >= 0; size--) {
                        RouteKey key = keyOf(name.prefix(size), faceId);
                        if (rib.find(key).isPresent()) {
                            rib.remove(key);
                            return;
                        }
                    }
                });
    }

    /**
     * Hands the announcement for a name, if there is one, to {@code then} on the control loop.
     *
     * @return false if too much is queued, and {@code then} will not be called
     */
    boolean findAnnouncement(Name name, Consumer<Optional<PrefixAnnouncement>> then) {
        return submit(
                () -> {
                    AnnouncementValidator validator = validators.get();
                    then.accept(
                            validator == null
                                    ? Optional.empty()
                                    : rib.findAnnouncement(name, validator.signer()));
                });
    }

    private boolean submit(Runnable work) {
        if (!queueRoom.tryAcquire()) {
            return false;
        }
        control.execute(
                () -> {
                    queueRoom.release();
                    work.run();
                });
        return true;
    }

    private static Optional<PrefixAnnouncement> decode(Data announcement) {
        try {
            return Optional.of(PrefixAnnouncement.decode(announcement));
        } catch (MalformedPacketException e) {
            LOG.debug("Ignored the announcement {}: {}", announcement.name(), e.getMessage());
            return Optional.empty();
        }
    }

    /** A burst of flooded Interests brings the same announcement many times; one is enough. */
    private void validate(PrefixAnnouncement announcement, long faceId) {
        AnnouncementValidator validator = validators.get();
        RouteKey key = keyOf(announcement.prefix(), faceId);
        if (validator == null || validating.size() >= MOST_VALIDATING || validating.contains(key)) {
            return;
        }
        CompletableFuture<Boolean> verdict = validator.validate(announcement);
        validating.add(key);
        verdict.whenCompleteAsync(
                (trusted, failure) -> {
                    validating.remove(key);
                    if (failure == null && trusted) {
                        install(announcement, faceId);
                    }
                },
                control);
    }

    private void install(PrefixAnnouncement announcement, long faceId) {
        Instant now = Instant.ofEpochMilli(control.currentTimeMillis());
        Route route = Route.announced(announcement, faceId, now);
        if (announcement.lifetimeAt(now).compareTo(LONGEST_ROUTE) > 0) {
            route = route.withExpiry(LONGEST_ROUTE);
        }
        if (rib.routesOf(Origins.PREFIX_ANNOUNCEMENT).size() >= MOST_ANNOUNCED_ROUTES) {
            reportFull("there are " + MOST_ANNOUNCED_ROUTES + " announced routes already");
            return;
        }
        try {
            rib.add(route);
            reportedFull = false;
        } catch (RibFullException e) {
            reportFull(e.getMessage());
        }
    }

    private void reportFull(@Nullable String cause) {
        if (!reportedFull) {
            reportedFull = true;
            LOG.warn("Self-learning floods instead of adding routes: {}", cause);
        }
    }

    private static RouteKey keyOf(Name prefix, long faceId) {
        return new RouteKey(prefix, faceId, Origins.PREFIX_ANNOUNCEMENT);
    }
}
