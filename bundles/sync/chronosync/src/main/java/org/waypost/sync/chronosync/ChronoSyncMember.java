package org.waypost.sync.chronosync;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.RouterRuntime;
import org.waypost.api.face.FaceTable;
import org.waypost.api.rib.Rib;
import org.waypost.api.sync.SyncOptions;
import org.waypost.api.sync.SyncUpdate;
import org.waypost.client.Alarm;
import org.waypost.client.Pacer;
import org.waypost.client.sync.AskSchedule;
import org.waypost.client.sync.HeldInterests;
import org.waypost.client.sync.SyncMember;
import org.waypost.packet.Data;
import org.waypost.packet.Interest;
import org.waypost.packet.InterestBuilder;
import org.waypost.packet.LinkHeaders;
import org.waypost.packet.MalformedPacketException;
import org.waypost.packet.Name;
import org.waypost.packet.NameComponent;
import org.waypost.packet.Sha256;

/**
 * A member of a ChronoSync group. It neither sends a reset nor forgets its state on one: a peer
 * that has reset gets the whole state back, and so learns of its own numbers from before a restart.
 */
final class ChronoSyncMember extends SyncMember {
    private static final Logger LOG = LoggerFactory.getLogger(ChronoSyncMember.class);
    private static final NameComponent RECOVERY = NameComponent.generic("recovery");
    private static final NameComponent RESET = NameComponent.generic("reset");
    private static final Duration FRESHNESS = Duration.ofSeconds(1);
    private static final Duration RECOVERY_LIFETIME = Duration.ofSeconds(1);
    private static final Duration EAGER_PATIENCE = Duration.ofMillis(20);
    private static final int LARGEST_REPLY = 8780;

    /** More names than this never fit a packet. */
    private static final int MOST_LEAVES = 4096;

    private static final int MOST_RECOVERIES_AT_ONCE = 16;

    private final DigestLog log = new DigestLog();
    private final HeldInterests<Interest> held = new HeldInterests<>(loop());
    private final AskSchedule schedule = new AskSchedule(this, this::ask);
    private final Alarm answerHeld = alarm(this::afterChange);
    private final Alarm recover = alarm(this::recoverUnknown);
    private final Pacer recoveryPace = new Pacer(loop(), 10, Duration.ofMillis(100));

    /** The faces to ask about digests that we do not know, the latest digest of each. */
    private final Map<Long, NameComponent> unknown = new LinkedHashMap<>();

    private CompletableFuture<Data> pending = new CompletableFuture<>();
    private byte @Nullable [] wholeState;

    ChronoSyncMember(
            RouterRuntime runtime,
            FaceTable faces,
            Rib rib,
            SyncOptions options,
            Consumer<List<SyncUpdate>> listener) {
        super(runtime, faces, rib, ChronoSync.NAME, options, listener);
    }

    @Override
    protected void onNumber(Name prefix, long before, long number) {
        log.update(prefix, number);
        wholeState = null;
    }

    @Override
    protected void afterJoin() {
        schedule.atOnce();
    }

    @Override
    protected void afterPublish() {
        answerHeld.within(Duration.ZERO);
    }

    /**
     * Every member answers a recovery of the empty state, so this needs no Interest of the peer's.
     */
    @Override
    protected void afterNeighbourAppeared(long faceId) {
        schedule.afterChange();
        recoverLater(faceId, DigestLog.EMPTY);
    }

    @Override
    protected void onInterest(Interest interest) {
        Name rest = interest.name().slice(options().prefix().size(), interest.name().size());
        if (rest.size() == 1 && rest.get(0).equals(RESET)) {
            schedule.afterChange();
        } else if (rest.size() == 2 && rest.get(0).equals(RECOVERY) && log.knows(rest.get(1))) {
            replyWithWholeState(interest.name());
        } else if (rest.size() == 1 && rest.get(0).length() == Sha256.SIZE) {
            held.hold(interest, interest);
            answerIfBehind(interest);
            if (!log.knows(rest.get(0))) {
                recoverLater(interest.headers().incomingFaceId(), rest.get(0));
            }
        }
    }

    private void afterChange() {
        held.list().forEach(this::answerIfBehind);
        schedule.afterChange();
    }

    private void answerIfBehind(Interest interest) {
        NameComponent digest = interest.name().get(-1);
        if (log.knows(digest) && !digest.equals(log.root())) {
            held.release(interest.name());
            if (digest.equals(DigestLog.EMPTY)) {
                replyWithWholeState(interest.name());
            } else {
                reply(interest.name(), log.changedSince(digest));
            }
        }
    }

    private void replyWithWholeState(Name name) {
        Data cached = wholeState == null ? null : sign(name, wholeState);
        if (cached != null && cached.wire().length <= LARGEST_REPLY) {
            face().put(cached);
        } else if (!numbers().isEmpty()) {
            reply(name, log.changedSince(DigestLog.EMPTY));
        }
    }

    /** A reply is one packet. If the names do not fit, it has the latest and others at random. */
    private void reply(Name name, List<Name> prefixes) {
        for (int count = Math.min(MOST_LEAVES, prefixes.size()); count > 0; count = count * 2 / 3) {
            byte[] content = Leaves.encode(select(prefixes, count));
            Data reply = sign(name, content);
            if (reply.wire().length <= LARGEST_REPLY) {
                wholeState = count == numbers().size() ? content : wholeState;
                face().put(reply);
                return;
            }
        }
    }

    private Map<Name, Long> select(List<Name> prefixes, int count) {
        List<Name> ranked = new ArrayList<>(prefixes);
        Collections.reverse(ranked);
        Map<Name, Long> selected = new HashMap<>();
        for (int i = 0; i < count; i++) {
            if (i >= count / 8 && count < ranked.size()) {
                Collections.swap(ranked, i, random().nextInt(i, ranked.size()));
            }
            selected.put(ranked.get(i), requireNonNull(numbers().get(ranked.get(i))));
        }
        return selected;
    }

    private Data sign(Name name, byte[] content) {
        return Data.builder(name).freshness(FRESHNESS).content(content).sign(options().signer());
    }

    private static InterestBuilder interestFor(Name name, Duration lifetime) {
        return Interest.builder(name).canBePrefix(true).mustBeFresh(true).lifetime(lifetime);
    }

    private void ask() {
        pending.cancel(false);
        NameComponent digest = log.root();
        Name name = options().prefix().append(digest);
        CompletableFuture<Data> answer =
                face().express(interestFor(name, options().interestLifetime()).build());
        pending = answer;
        answer.whenComplete(
                (reply, failure) -> {
                    if (answer.isCancelled() || isStopped()) {
                        return;
                    }
                    if (reply == null) {
                        schedule.again(jitter());
                        return;
                    }
                    // The forwarder has given the same reply to each peer with this digest.
                    held.release(name);
                    if (!take(contentOf(reply), reply) && digest.equals(log.root())) {
                        schedule.afterUselessAnswer(FRESHNESS);
                    }
                });
    }

    private boolean take(Map<Name, Long> theirs, Data reply) {
        boolean news = merge(theirs, reply.headers().incomingFaceId());
        if (news && options().eager()) {
            answerHeld.within(Duration.ZERO);
        } else if (news) {
            schedule.afterChange();
        }
        return news;
    }

    /** A reply that is on its way may yet make the digest known. */
    private void recoverLater(long faceId, NameComponent digest) {
        unknown.put(faceId, digest);
        recover.within(recoveryPace.delay().plus(options().eager() ? EAGER_PATIENCE : jitter()));
    }

    private void recoverUnknown() {
        recoveryPace.spend();
        List<Long> due = unknown.keySet().stream().limit(MOST_RECOVERIES_AT_ONCE).toList();
        for (long faceId : due) {
            NameComponent digest = requireNonNull(unknown.remove(faceId));
            if (digest.equals(DigestLog.EMPTY) || !log.knows(digest)) {
                Name name = options().prefix().append(RECOVERY).append(digest);
                face().express(
                                interestFor(name, RECOVERY_LIFETIME)
                                        .headers(LinkHeaders.NONE.withNextHopFaceId(faceId))
                                        .build())
                        .thenAccept(reply -> onRecovered(digest, reply));
            }
        }
        if (!unknown.isEmpty()) {
            recover.in(recoveryPace.delay());
        }
    }

    /** With the peer's state known, its Interest can be answered with just what it lacks. */
    private void onRecovered(NameComponent digest, Data reply) {
        if (isStopped()) {
            return;
        }
        Map<Name, Long> theirs = contentOf(reply);
        take(theirs, reply);
        List<Name> lacking =
                log.changedSince(DigestLog.EMPTY).stream()
                        .filter(
                                prefix ->
                                        isAhead(
                                                prefix,
                                                requireNonNull(numbers().get(prefix)),
                                                theirs))
                        .toList();
        Name asked = options().prefix().append(digest);
        if (!lacking.isEmpty() && !log.knows(digest) && held.release(asked)) {
            reply(asked, lacking);
        }
    }

    private static Map<Name, Long> contentOf(Data reply) {
        try {
            return Leaves.decode(reply.content());
        } catch (MalformedPacketException e) {
            LOG.debug("Ignoring a sync reply: {}", e.getMessage());
            return Map.of();
        }
    }
}
