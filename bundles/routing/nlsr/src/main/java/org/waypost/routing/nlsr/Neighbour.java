package org.waypost.routing.nlsr;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.EventLoop;
import org.waypost.api.face.Face;
import org.waypost.api.face.FaceTable;
import org.waypost.api.face.FaceUri;
import org.waypost.client.Alarm;
import org.waypost.client.AppFace;
import org.waypost.client.FetchException;
import org.waypost.client.LogLimiter;
import org.waypost.packet.Data;
import org.waypost.packet.Interest;
import org.waypost.packet.LinkHeaders;
import org.waypost.packet.Name;
import org.waypost.routing.nlsr.config.NlsrNames;
import org.waypost.routing.nlsr.config.NlsrSettings.NeighbourSettings;
import org.waypost.security.trust.Verdict;

/** One configured neighbour: its face, and whether it answers hellos. */
final class Neighbour {
    private static final Logger LOG = LoggerFactory.getLogger(Neighbour.class);
    private static final Duration NOTABLE_CLOCK_OFFSET = Duration.ofMinutes(1);

    /** What all neighbours of a router share. */
    record Shared(
            AppFace face,
            EventLoop loop,
            FaceTable faces,
            NlsrNames names,
            Timing timing,
            Trust trust,
            LogLimiter warnings,
            Consumer<Neighbour> onChange) {}

    private final Shared shared;
    private final Timing timing;
    private final Dialer dialer;
    private final Alarm nextHello;
    private final FlapDamper damper;
    private NeighbourSettings settings;
    private boolean active;
    private boolean validating;
    private int timeouts;
    private int misses;
    private int refusals;
    private String problem = "no answer yet";
    private Optional<Duration> clockOffset = Optional.empty();
    private long earliestReturnHello;

    /** Tells the answers of abandoned hellos apart. */
    private long round;

    Neighbour(Shared shared, NeighbourSettings settings) {
        this.shared = shared;
        this.timing = shared.timing();
        this.settings = settings;
        this.nextHello = new Alarm(shared.loop(), this::sayHello);
        this.damper = new FlapDamper(shared.loop(), timing);
        this.dialer =
                new Dialer(
                        shared.loop(), shared.faces(), timing, settings.uri(), this::faceChanged);
    }

    Name name() {
        return settings.name();
    }

    NeighbourSettings settings() {
        return settings;
    }

    /** The URI must be the same. */
    void update(NeighbourSettings next) {
        settings = next;
        dialer.reviewLiveness();
    }

    Dialer dialer() {
        return dialer;
    }

    Optional<Face> face() {
        return dialer.face();
    }

    /** The face's URI, or the configured one while there is none. */
    FaceUri uri() {
        return face().map(Face::remoteUri).orElse(settings.uri());
    }

    boolean isActive() {
        return active;
    }

    NlsrStatus.Peer status() {
        String cause = face().isPresent() ? problem : dialer.problem();
        return new NlsrStatus.Peer(
                name(),
                uri(),
                face().map(Face::id),
                settings.cost(),
                active,
                clockOffset,
                active ? "" : cause);
    }

    /** There is reason to think that an inactive neighbour would answer now. */
    void prompt() {
        if (active || validating) {
            return;
        }
        timeouts = 0;
        long now = shared.loop().nanoTime();
        // Two routers that distrust each other must not trade hellos without pause.
        if (now >= earliestReturnHello) {
            earliestReturnHello = now + timing.helloTimeout().toNanos();
            if (face().isPresent()) {
                sayHello();
            } else {
                dialer.dial();
            }
        }
    }

    void remove() {
        abandonHello();
        dialer.hangUp();
    }

    private void faceChanged() {
        abandonHello();
        timeouts = 0;
        misses = 0;
        if (face().filter(Face::isUp).isPresent()) {
            damper.faceCameUp();
            sayHello();
        } else {
            deactivate(face().isPresent() ? "its face is down" : "its face has closed");
            nextHello.in(timing.helloInterval());
        }
        shared.onChange().accept(this);
    }

    private void abandonHello() {
        round++;
        validating = false;
        nextHello.cancel();
    }

    private void sayHello() {
        abandonHello();
        if (face().isEmpty()) {
            return;
        }
        if (!face().get().isUp()) {
            // The host may have another address by now.
            dialer.dial();
            nextHello.in(timing.helloInterval());
            return;
        }
        if (!active && !damper.remaining().isZero()) {
            problem = "its link is flapping";
            nextHello.in(damper.remaining());
            return;
        }
        long mine = round;
        Interest hello =
                Interest.builder(shared.names().helloTo(name()))
                        .canBePrefix(true)
                        .mustBeFresh(true)
                        .lifetime(timing.helloTimeout())
                        .headers(LinkHeaders.NONE.withNextHopFaceId(face().get().id()))
                        .build();
        Futures.then(
                shared.face().express(hello),
                shared.loop(),
                reply -> inRound(mine, () -> answered(reply)),
                failure -> inRound(mine, () -> unanswered(FetchException.of(failure))));
    }

    private void inRound(long expected, Runnable step) {
        if (round == expected) {
            step.run();
        }
    }

    private void answered(Data reply) {
        long mine = round;
        long arrival = shared.loop().currentTimeMillis();
        // A version is the time of answering. It is shown even if untrusted, as it may be the
        // cause.
        reply.name().get(-1).asVersion().stream()
                .filter(version -> version >= 0)
                .forEach(version -> noteClock(Duration.ofMillis(version - arrival)));
        validating = true;
        Futures.then(
                shared.trust().validate(reply),
                shared.loop(),
                verdict -> inRound(mine, () -> judged(verdict)));
    }

    private void judged(Verdict verdict) {
        validating = false;
        if (!verdict.isValid()) {
            problem = "its hello was refused: " + verdict;
            shared.warnings().warn("The hello of " + name() + " was refused: " + verdict);
            nextHello.in(timing.afterFailures(++refusals));
            return;
        }
        timeouts = 0;
        misses = 0;
        refusals = 0;
        nextHello.in(timing.helloInterval());
        if (!active) {
            active = true;
            damper.activated();
            LOG.info("Neighbour {} is active on {}", name(), uri());
            shared.onChange().accept(this);
        }
    }

    private void unanswered(FetchException failure) {
        if (!active) {
            misses++;
        }
        if (failure.kind() == FetchException.Kind.TIMEOUT) {
            timedOut("it does not answer hellos");
        } else {
            long mine = round;
            String cause =
                    failure.kind() == FetchException.Kind.NACK
                            ? "its forwarder answers hellos with Nack " + failure.nackReason()
                            : String.valueOf(failure.getMessage());
            shared.loop()
                    .schedule(
                            timing.afterHelloNack(misses),
                            () -> inRound(mine, () -> timedOut(cause)));
        }
    }

    private void timedOut(String cause) {
        if (++timeouts < timing.helloTries()) {
            sayHello();
            return;
        }
        nextHello.in(timing.afterMissedHellos(misses));
        dialer.dial();
        if (deactivate(cause)) {
            shared.onChange().accept(this);
        }
    }

    private boolean deactivate(String cause) {
        boolean wasActive = active;
        active = false;
        problem = cause;
        if (wasActive) {
            damper.lost();
            LOG.warn("Neighbour {} is inactive: {}", name(), cause);
        }
        return wasActive;
    }

    private void noteClock(Duration offset) {
        if (isNotable(offset) && clockOffset.filter(Neighbour::isNotable).isEmpty()) {
            shared.warnings()
                    .warn(
                            "The clock of neighbour %s is %d s %s this router's"
                                    .formatted(
                                            name(),
                                            offset.abs().toSeconds(),
                                            offset.isNegative() ? "behind" : "ahead of"));
        }
        clockOffset = Optional.of(offset);
    }

    private static boolean isNotable(Duration offset) {
        return offset.abs().compareTo(NOTABLE_CLOCK_OFFSET) > 0;
    }
}
