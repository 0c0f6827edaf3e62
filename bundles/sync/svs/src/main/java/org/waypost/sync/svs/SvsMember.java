package org.waypost.sync.svs;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.RouterRuntime;
import org.waypost.api.face.FaceTable;
import org.waypost.api.rib.Rib;
import org.waypost.api.sync.SyncOptions;
import org.waypost.api.sync.SyncUpdate;
import org.waypost.client.Alarm;
import org.waypost.client.Pacer;
import org.waypost.client.sync.SyncMember;
import org.waypost.packet.Interest;
import org.waypost.packet.MalformedPacketException;
import org.waypost.packet.Name;
import org.waypost.packet.NameComponent;

/**
 * A member of an SVS group. Each Interest carries its sender's state to all members, and is never
 * answered. A state too large for one packet goes in parts, the latest changes first.
 */
final class SvsMember extends SyncMember {
    private static final Logger LOG = LoggerFactory.getLogger(SvsMember.class);
    private static final NameComponent VERSION = NameComponent.version(2);
    private static final Duration LIFETIME = Duration.ofMillis(1);
    private static final Duration START_DELAY = Duration.ofMillis(100);
    private static final Duration PUBLISH_DELAY = Duration.ofMillis(1);
    private static final Duration SUPPRESSION = Duration.ofMillis(500);
    private static final Duration EAGER_SUPPRESSION = Duration.ofMillis(200);
    private static final Duration REPEAT_DELAY = Duration.ofSeconds(1);
    private static final int MOST_PARTS = 16;

    private final Alarm announce = alarm(this::announce);
    private final Alarm periodic = alarm(() -> send(MOST_PARTS));
    private final Alarm repeat = alarm(() -> send(1));
    private final Alarm repair = alarm(this::repairIfStillAhead);
    private final Pacer pacer = new Pacer(loop(), 10, Duration.ofMillis(100));

    /** The least recently changed first. */
    private final Map<Name, Long> changedAt = new LinkedHashMap<>();

    /** What some member lacked, and no vector has carried since. */
    private final Set<Name> lacked = new HashSet<>();

    private boolean wholeStateDue;
    private boolean oversize;

    SvsMember(
            RouterRuntime runtime,
            FaceTable faces,
            Rib rib,
            SyncOptions options,
            Consumer<List<SyncUpdate>> listener) {
        super(runtime, faces, rib, Svs.NAME, options, listener);
    }

    @Override
    protected void onNumber(Name prefix, long before, long number) {
        changedAt.remove(prefix);
        changedAt.put(prefix, loop().nanoTime());
    }

    @Override
    protected void afterJoin() {
        wholeStateDue = true;
        announce.within(options().eager() ? Duration.ZERO : START_DELAY);
    }

    @Override
    protected void afterPublish() {
        announce.within(pacer.delay().plus(PUBLISH_DELAY));
    }

    @Override
    protected void afterNeighbourAppeared(long faceId) {
        wholeStateDue = true;
        announce.within(pacer.delay().plus(options().eager() ? PUBLISH_DELAY : START_DELAY));
    }

    @Override
    protected void onInterest(Interest interest) {
        byte[] parameters = interest.parameters().orElse(new byte[0]);
        Map<Name, Long> theirs;
        try {
            theirs = StateVector.decode(parameters);
        } catch (MalformedPacketException e) {
            LOG.debug("Ignoring a sync Interest: {}", e.getMessage());
            return;
        }
        merge(theirs, interest.headers().incomingFaceId());
        boolean partial = StateVector.isFull(parameters) && numbers().size() > theirs.size();
        Set<Name> behind = new HashSet<>();
        numbers()
                .forEach(
                        (prefix, number) -> {
                            if (!isAhead(prefix, number, theirs)) {
                                lacked.remove(prefix);
                            } else if (!partial || theirs.containsKey(prefix)) {
                                behind.add(prefix);
                            }
                        });
        if (!behind.isEmpty()) {
            repairLater(behind);
        } else if (!partial) {
            periodic.in(period());
        }
    }

    /** A vector that lacks only fresh changes has probably crossed them on the way. */
    private void repairLater(Set<Name> behind) {
        Duration window = options().eager() ? EAGER_SUPPRESSION : SUPPRESSION;
        long settled = loop().nanoTime() - window.toNanos();
        boolean crossed =
                behind.stream().allMatch(prefix -> changedAt.getOrDefault(prefix, 0L) > settled);
        if (crossed && !options().eager()) {
            return;
        }
        lacked.addAll(behind);
        // Most members wait for nearly the whole window, so that an early one speaks for all.
        double share = 1 - Math.exp(10 * (random().nextDouble() - 1));
        Duration wait = Duration.ofNanos((long) (window.toNanos() * share));
        if (!repair.isSet()) {
            repair.in(wait.plus(crossed ? window : Duration.ZERO).plus(pacer.delay()));
        }
    }

    private void repairIfStillAhead() {
        if (!lacked.isEmpty()) {
            send(MOST_PARTS);
        }
    }

    private void announce() {
        send(wholeStateDue ? MOST_PARTS : 1);
        wholeStateDue = false;
        if (options().eager()) {
            repeat.in(REPEAT_DELAY);
        }
    }

    private void send(int mostParts) {
        List<Map.Entry<Name, Long>> entries = new ArrayList<>();
        changedAt
                .keySet()
                .forEach(
                        prefix ->
                                entries.add(
                                        Map.entry(prefix, requireNonNull(numbers().get(prefix)))));
        Collections.reverse(entries);
        if (oversize) {
            // What even the most parts leave out gets its turn another time.
            Collections.rotate(
                    entries.subList(entries.size() / 16, entries.size()),
                    random().nextInt(entries.size()));
        }
        List<byte[]> parts = StateVector.split(entries, mostParts);
        oversize |= parts.size() == MOST_PARTS;
        Name name = options().prefix().append(VERSION);
        for (byte[] part : parts) {
            pacer.spend();
            face().express(Interest.builder(name).lifetime(LIFETIME).parameters(part).build());
        }
        if (mostParts > 1 || !StateVector.isFull(parts.get(0))) {
            lacked.clear();
            periodic.in(period());
        }
    }

    private Duration period() {
        return Duration.ofMillis(random().nextInt(27_000, 33_001));
    }
}
