package org.waypost.api.sync;

import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.LongPredicate;
import org.waypost.packet.Name;
import org.waypost.packet.Signer;

/**
 * How to join a sync group. Start from {@link #of}.
 *
 * @param initialState numbers already known, own or others'; the listener does not hear of them
 * @param eager passes new state on at once rather than after the protocol's own delays, in packets
 *     of the same form
 * @param signer signs sync Data, which peers do not verify
 * @param believable whether to take a peer's number. Numbers only rise, so one that nobody can
 *     outbid would silence its name for good
 */
public record SyncOptions(
        Name prefix,
        Duration interestLifetime,
        Map<Name, Long> initialState,
        boolean eager,
        Signer signer,
        LongPredicate believable) {
    /** Refuses, with an {@link IllegalArgumentException}, a lifetime under a second. */
    public SyncOptions {
        if (interestLifetime.compareTo(Duration.ofSeconds(1)) < 0) {
            throw new IllegalArgumentException("a sync Interest lives for at least a second");
        }
        initialState = Collections.unmodifiableMap(new LinkedHashMap<>(initialState));
    }

    /** With a lifetime of 60 s, no state, the protocol's own delays and digest signatures. */
    public static SyncOptions of(Name prefix) {
        return new SyncOptions(
                prefix, Duration.ofSeconds(60), Map.of(), false, Signer.DIGEST, number -> true);
    }

    public SyncOptions withInterestLifetime(Duration value) {
        return new SyncOptions(prefix, value, initialState, eager, signer, believable);
    }

    public SyncOptions withInitialState(Map<Name, Long> value) {
        return new SyncOptions(prefix, interestLifetime, value, eager, signer, believable);
    }

    public SyncOptions withEager(boolean value) {
        return new SyncOptions(prefix, interestLifetime, initialState, value, signer, believable);
    }

    public SyncOptions withSigner(Signer value) {
        return new SyncOptions(prefix, interestLifetime, initialState, eager, value, believable);
    }

    public SyncOptions withBelievable(LongPredicate value) {
        return new SyncOptions(prefix, interestLifetime, initialState, eager, signer, value);
    }
}
