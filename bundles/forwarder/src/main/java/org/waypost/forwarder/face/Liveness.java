package org.waypost.forwarder.face;

import java.time.Duration;
import java.util.function.Consumer;
import org.waypost.api.Cancellable;
import org.waypost.api.EventLoop;

/**
 * Finds out whether one link is dead, from its byte counters and by probing it while it is quiet.
 * For the face's forwarding loop.
 */
final class Liveness {
    private static final Duration BETWEEN_CHECKS = Duration.ofMillis(100);
    private static final Duration BETWEEN_RETRIES = Duration.ofMillis(50);
    private static final Duration WHILE_DEAD = Duration.ofMillis(500);

    /** A busy link is probed too, to follow its round trip. */
    private static final long BETWEEN_SAMPLES = Duration.ofSeconds(1).toNanos();

    private static final long NOTABLE_LATENESS = Duration.ofMillis(50).toNanos();
    private static final int PROBES_BEFORE_GIVING_UP = 30;

    private enum State {
        /** Nothing has come yet. */
        UNHEARD,
        /** Packets have come, but no answer to a probe. Such a peer's silence means nothing. */
        UNPROVEN,
        ALIVE,
        DEAD
    }

    private final EventLoop loop;
    private final Traffic traffic;
    private final Consumer<byte[]> wire;
    private final Runnable onChange;
    private final Patience patience = new Patience();
    private State state = State.UNHEARD;
    private Cancellable timer = () -> {};
    private long due;
    private long inBytes;
    private long outBytes;
    private long lastProbe;
    private long deadSince;
    private int unanswered;

    /** Counted in checks rather than read from the clock, so our own pauses do not add to it. */
    private long waited;

    private volatile long timeout;

    /** {@code onChange} runs when {@link #isDead} has changed. */
    Liveness(EventLoop loop, Traffic traffic, Consumer<byte[]> wire, Runnable onChange) {
        this.loop = loop;
        this.traffic = traffic;
        this.wire = wire;
        this.onChange = onChange;
        this.inBytes = traffic.inBytes;
        this.timeout = patience.nanos(loop.nanoTime());
        checkIn(Duration.ZERO);
    }

    void stop() {
        timer.cancel();
    }

    boolean isDead() {
        return state == State.DEAD;
    }

    /** From the first unanswered probe to the verdict. Any thread may call this. */
    Duration timeout() {
        return Duration.ofNanos(timeout);
    }

    /** To be called for input while the face is down. */
    void revive() {
        if (state == State.DEAD) {
            patience.cameBack(deadSince, loop.nanoTime());
            state = State.UNPROVEN;
            unanswered = 0;
            timer.cancel();
            checkIn(Duration.ZERO);
            onChange.run();
        }
    }

    void onAnswer(int nonce) {
        long roundTrip = 1000L * (micros() - nonce);
        if (roundTrip >= 0 && roundTrip <= Patience.LONGEST_ROUND_TRIP) {
            patience.addRoundTrip(roundTrip);
            onProbe();
        }
    }

    /** A peer that probes also answers. */
    void onProbe() {
        state = State.ALIVE;
    }

    private void check() {
        long now = loop.nanoTime();
        boolean heard = traffic.inBytes != inBytes;
        boolean sent = traffic.outBytes != outBytes;
        inBytes = traffic.inBytes;
        outBytes = traffic.outBytes;
        timeout = patience.nanos(now);
        if (heard) {
            waited = 0;
            state = state == State.UNHEARD ? State.UNPROVEN : state;
        }
        if (state == State.UNPROVEN) {
            probe();
            unanswered = Math.min(unanswered + 1, PROBES_BEFORE_GIVING_UP);
            checkIn(unanswered < PROBES_BEFORE_GIVING_UP ? BETWEEN_CHECKS : WHILE_DEAD);
        } else if (state == State.DEAD) {
            probe();
            checkIn(WHILE_DEAD);
        } else if (heard) {
            boolean wantsSample = !patience.isMeasured() || now - lastProbe >= BETWEEN_SAMPLES;
            // A peer whose probes drown in its own traffic still has to hear from us.
            if (!sent || wantsSample) {
                probe();
            }
            checkIn(BETWEEN_CHECKS);
        } else {
            checkQuietLink(now);
        }
    }

    private void checkQuietLink(long now) {
        // After a stall of this loop the answer may be waiting in the socket.
        boolean stalled = now - due > NOTABLE_LATENESS;
        probe();
        if (waited >= (stalled ? 2 * timeout : timeout)) {
            state = State.DEAD;
            deadSince = now;
            checkIn(BETWEEN_CHECKS);
            onChange.run();
        } else {
            Duration pause = waited == 0 ? BETWEEN_CHECKS : BETWEEN_RETRIES;
            waited += pause.toNanos();
            checkIn(pause);
        }
    }

    /** The nonce is the time, which the Nack brings back. */
    private void probe() {
        lastProbe = loop.nanoTime();
        wire.accept(Probes.frame(micros()));
    }

    private int micros() {
        return (int) (loop.nanoTime() / 1000);
    }

    private void checkIn(Duration delay) {
        due = loop.nanoTime() + delay.toNanos();
        timer = loop.schedule(delay, this::check);
    }
}
