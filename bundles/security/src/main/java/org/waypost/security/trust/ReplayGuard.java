package org.waypost.security.trust;

import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.waypost.packet.Name;
import org.waypost.packet.PacketSignature;
import org.waypost.packet.Sha256;

/**
 * Remembers accepted signed Interests. What is forgotten to stay within bounds raises a floor that
 * later ones must be newer than, so a full table lets no replay of the past through.
 */
final class ReplayGuard {
    private static final long WINDOW_MILLIS = 120_000;
    private static final int NONCES_PER_KEY = 100;

    private static final class History {
        final Set<Long> nonces = new LinkedHashSet<>();
        long time;
        @Nullable Long sequenceNumber;
    }

    private record Seen(long time, long fingerprint) {}

    private final int mostKeys;
    private final int mostCommands;
    private final Map<Name, History> keys = new HashMap<>();
    private final NavigableSet<Seen> commands =
            new TreeSet<>(
                    Comparator.comparingLong(Seen::time).thenComparingLong(Seen::fingerprint));
    private long keyFloor = -1;
    private long commandFloor = -1;

    ReplayGuard(int mostKeys, int mostCommands) {
        this.mostKeys = mostKeys;
        this.mostCommands = mostCommands;
    }

    /** The Interest's time, if it is near enough to ours. */
    static long checkClock(PacketSignature signature, long now) throws Refusal {
        Optional<Long> time = signature.info().time();
        if (time.isEmpty()) {
            throw new Refusal(Failure.MALFORMED, "the signed Interest has no timestamp");
        }
        long offset = time.get() - now;
        if (Math.abs(offset) > WINDOW_MILLIS) {
            throw new Refusal(
                    Failure.CLOCK_OFFSET,
                    "the Interest's time is %d s %s this router's clock; %d s are allowed"
                            .formatted(
                                    (Math.abs(offset) - 1) / 1000 + 1,
                                    offset > 0 ? "ahead of" : "behind",
                                    WINDOW_MILLIS / 1000));
        }
        return time.get();
    }

    /** For a verified key: time and sequence number must rise, and a nonce must be new. */
    void acceptFrom(Name key, PacketSignature signature, long now) throws Refusal {
        long time = checkClock(signature, now);
        History history = keys.getOrDefault(key, new History());
        if (time <= (keys.containsKey(key) ? history.time : keyFloor)) {
            throw replay("its time is not later than that of the last one from " + key);
        }
        Optional<Long> sequenceNumber = signature.info().sequenceNumber();
        if (sequenceNumber.isPresent()
                && history.sequenceNumber != null
                && Long.compareUnsigned(sequenceNumber.get(), history.sequenceNumber) <= 0) {
            throw replay("its sequence number is not above that of the last one from " + key);
        }
        Optional<Long> nonce = signature.info().nonce().map(ReplayGuard::fingerprint);
        if (nonce.isPresent() && !history.nonces.add(nonce.get())) {
            throw replay("its nonce was used before by " + key);
        }
        if (history.nonces.size() > NONCES_PER_KEY) {
            history.nonces.remove(history.nonces.iterator().next());
        }
        history.time = time;
        sequenceNumber.ifPresent(number -> history.sequenceNumber = number);
        if (keys.put(key, history) == null && keys.size() > mostKeys) {
            var oldest =
                    Collections.min(
                            keys.entrySet(), Comparator.comparingLong(e -> e.getValue().time));
            keyFloor = Math.max(keyFloor, oldest.getValue().time);
            keys.remove(oldest.getKey());
        }
    }

    /** Where no key tells the senders apart: any order is fine, the same signed bytes are not. */
    void acceptFromAnyone(PacketSignature signature, long now) throws Refusal {
        long time = checkClock(signature, now);
        while (!commands.isEmpty() && commands.first().time() < now - WINDOW_MILLIS) {
            commands.pollFirst();
        }
        if (time <= commandFloor) {
            throw replay("it is older than the last " + mostCommands + " that were accepted");
        }
        if (!commands.add(new Seen(time, fingerprint(signature.covered())))) {
            throw replay("it was accepted before");
        }
        if (commands.size() > mostCommands && commands.last().time() > now) {
            // Or a flood dated ahead would fill the table, and lift the floor to the present.
            commands.pollLast();
        } else if (commands.size() > mostCommands) {
            // Never beyond our own clock, or one fast client could shut out all that are right.
            commandFloor = Math.min(commands.first().time(), now - 1);
            commands.pollFirst();
        }
    }

    private static long fingerprint(byte[] bytes) {
        return ByteBuffer.wrap(Sha256.of(bytes)).getLong();
    }

    private static Refusal replay(String cause) {
        return new Refusal(Failure.REPLAY, "the Interest counts as a replay: " + cause);
    }
}
