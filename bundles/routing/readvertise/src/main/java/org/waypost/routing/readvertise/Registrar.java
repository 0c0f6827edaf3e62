package org.waypost.routing.readvertise;

import static org.waypost.packet.management.ControlField.COST;
import static org.waypost.packet.management.ControlField.NAME;
import static org.waypost.packet.management.ControlField.ORIGIN;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.Cancellable;
import org.waypost.api.EventLoop;
import org.waypost.api.rib.Origins;
import org.waypost.client.CommandSender;
import org.waypost.client.FetchException;
import org.waypost.client.LogLimiter;
import org.waypost.packet.Name;
import org.waypost.packet.management.ControlParameters;
import org.waypost.packet.management.ControlResponse;

/** Keeps prefixes registered at one destination: sends, refreshes, retries and withdraws. */
final class Registrar {
    private static final Logger LOG = LoggerFactory.getLogger(Registrar.class);
    private static final int WINDOW = 8;
    private static final int MOST_WITHDRAWALS = 8;

    private static final class Registration {
        Advertisement advertisement;
        boolean wanted = true;
        boolean inFlight;
        boolean changedInFlight;
        int failures;
        Cancellable timer = () -> {};

        Registration(Advertisement advertisement) {
            this.advertisement = advertisement;
        }
    }

    private final Name destination;
    private final EventLoop loop;
    private final CommandSender sender;
    private final LogLimiter log;
    private final Map<Name, Registration> registrations = new LinkedHashMap<>();
    private final Set<Registration> due = new LinkedHashSet<>();
    private Timing timing = Timing.DEFAULT;
    private boolean reachable;
    private int inFlight;

    Registrar(Name destination, EventLoop loop, CommandSender sender) {
        this.destination = destination;
        this.loop = loop;
        this.sender = sender;
        this.log = new LogLimiter(loop, LOG);
    }

    void setTiming(Timing newTiming) {
        if (!timing.equals(newTiming)) {
            timing = newTiming;
            restartAll();
        }
    }

    void advertise(Advertisement advertisement) {
        Registration registration =
                registrations.computeIfAbsent(
                        advertisement.prefix(), absent -> new Registration(advertisement));
        registration.advertisement = advertisement;
        registration.wanted = true;
        restart(registration);
    }

    void withdraw(Name prefix) {
        Registration registration = registrations.get(prefix);
        if (registration != null) {
            registration.wanted = false;
            restart(registration);
        }
    }

    /** There is a new way to the destination, whose far end may know none of the prefixes. */
    void connected() {
        reachable = true;
        restartAll();
    }

    /** The destination drops the routes together with its face, so nothing is withdrawn. */
    void disconnected() {
        reachable = false;
        due.clear();
        restartAll();
    }

    private void restartAll() {
        List.copyOf(registrations.values()).forEach(this::restart);
    }

    private void restart(Registration registration) {
        registration.failures = 0;
        makeDue(registration);
    }

    private void makeDue(Registration registration) {
        registration.timer.cancel();
        if (registration.inFlight) {
            registration.changedInFlight = true;
        } else if (reachable) {
            due.add(registration);
            sendDue();
        } else if (!registration.wanted) {
            registrations.remove(registration.advertisement.prefix());
        }
    }

    private void sendDue() {
        while (inFlight < WINDOW && !due.isEmpty()) {
            Registration next = due.iterator().next();
            due.remove(next);
            send(next);
        }
    }

    private void send(Registration registration) {
        Advertisement what = registration.advertisement;
        ControlParameters parameters =
                ControlParameters.EMPTY.with(NAME, what.prefix()).with(ORIGIN, Origins.CLIENT);
        Name command =
                destination.append("rib").append(registration.wanted ? "register" : "unregister");
        registration.inFlight = true;
        inFlight++;
        sender.send(
                        command,
                        registration.wanted ? parameters.with(COST, what.cost()) : parameters,
                        what.signer(),
                        timing.timeout())
                .whenCompleteAsync(
                        (response, failure) ->
                                finish(registration, command, problemOf(response, failure)),
                        loop);
    }

    private static Optional<String> problemOf(
            ControlResponse response, @Nullable Throwable failure) {
        if (failure != null) {
            FetchException cause = FetchException.of(failure);
            return Optional.of(
                    switch (cause.kind()) {
                        case TIMEOUT -> "no reply";
                        case NACK -> "Nack " + cause.nackReason();
                        default -> String.valueOf(cause.getMessage());
                    });
        }
        return response.isSuccess()
                ? Optional.empty()
                : Optional.of(response.code() + " " + response.text());
    }

    private void finish(Registration registration, Name command, Optional<String> problem) {
        inFlight--;
        registration.inFlight = false;
        Name prefix = registration.advertisement.prefix();
        registration.failures = problem.isEmpty() ? 0 : registration.failures + 1;
        if (registration.changedInFlight) {
            registration.changedInFlight = false;
            restart(registration);
        } else if (!registration.wanted
                && (problem.isEmpty() || registration.failures >= MOST_WITHDRAWALS)) {
            registrations.remove(prefix);
        } else {
            Duration wait =
                    problem.isEmpty() ? timing.refresh() : timing.retryAfter(registration.failures);
            problem.ifPresent(
                    cause ->
                            log.warn(
                                    command
                                            + " of "
                                            + prefix
                                            + " failed: "
                                            + cause
                                            + ". The next try is in "
                                            + wait.toSeconds()
                                            + " s."));
            registration.timer = loop.schedule(wait, () -> makeDue(registration));
        }
        sendDue();
    }
}
