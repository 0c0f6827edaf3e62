package org.waypost.sync.psync;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.RouterRuntime;
import org.waypost.api.face.FaceTable;
import org.waypost.api.rib.Rib;
import org.waypost.api.sync.SyncOptions;
import org.waypost.api.sync.SyncUpdate;
import org.waypost.client.Alarm;
import org.waypost.client.FetchedObject;
import org.waypost.client.SegmentFetcher;
import org.waypost.client.sync.AskSchedule;
import org.waypost.client.sync.HeldInterests;
import org.waypost.client.sync.SyncMember;
import org.waypost.packet.Data;
import org.waypost.packet.Interest;
import org.waypost.packet.MalformedPacketException;
import org.waypost.packet.Name;

/**
 * A member of a PSync group. Members in the same state send the same Interest, which forwarders
 * aggregate, so one reply reaches them all.
 */
final class PSyncMember extends SyncMember {
    private static final Logger LOG = LoggerFactory.getLogger(PSyncMember.class);
    private static final Duration FRESHNESS = Duration.ofSeconds(1);
    private static final Duration BRIEF_FRESHNESS = Duration.ofMillis(10);
    private static final Duration EAGER_PATIENCE = Duration.ofMillis(150);
    private static final Duration SEGMENT_PATIENCE = Duration.ofSeconds(1);

    /** How far above our number to look for the peer's. A restart of NLSR skips ten. */
    private static final int LOOK_AHEAD = 16;

    private final Summary summary = new Summary();
    private final HeldInterests<PeerState> held = new HeldInterests<>(loop());
    private final Replies replies = new Replies(this);
    private final AskSchedule schedule = new AskSchedule(this, this::ask);
    private final Alarm answerHeld = alarm(this::afterPublications);
    private final Alarm stillBehind = alarm(() -> schedule.again(Duration.ZERO));
    private final Alarm segmentOverdue = alarm(() -> schedule.again(Duration.ZERO));
    private CompletableFuture<FetchedObject> fetch = new CompletableFuture<>();
    private Name asked = Name.ROOT;
    private byte @Nullable [] wholeState;

    PSyncMember(
            RouterRuntime runtime,
            FaceTable faces,
            Rib rib,
            SyncOptions options,
            Consumer<List<SyncUpdate>> listener) {
        super(runtime, faces, rib, PSync.NAME, options, listener);
    }

    @Override
    protected void onNumber(Name prefix, long before, long number) {
        summary.update(prefix, before, number);
        wholeState = null;
    }

    @Override
    protected void afterJoin() {
        schedule.atOnce();
    }

    /** In a task of its own, so that numbers published together leave in one reply. */
    @Override
    protected void afterPublish() {
        answerHeld.within(Duration.ZERO);
    }

    private void afterPublications() {
        held.list().forEach(this::consider);
        schedule.atOnce();
    }

    @Override
    protected void afterNeighbourAppeared(long faceId) {
        schedule.afterChange();
    }

    @Override
    protected void onInterest(Interest interest) {
        int components = interest.name().size() - options().prefix().size();
        if (components == 4) {
            replies.sendSegment(interest.name());
        } else if (components == 2) {
            try {
                onPeerState(interest, new PeerState(interest));
            } catch (MalformedPacketException e) {
                LOG.debug("Ignoring a sync Interest: {}", e.getMessage());
            }
        }
    }

    private void onPeerState(Interest interest, PeerState peer) {
        held.list().forEach(earlier -> earlier.superseded |= earlier.faceId == peer.faceId);
        held.hold(interest, peer);
        consider(peer);
        if (peer.ahead) {
            stillBehind.within(options().eager() ? EAGER_PATIENCE : jitter().plus(jitter()));
        }
    }

    /** Answers a held Interest if we have something for its sender. */
    private void consider(PeerState peer) {
        Iblt.Difference difference = summary.minus(peer.table);
        if (difference.complete()) {
            peer.ahead = !difference.theirs().isEmpty();
            Map<Name, Long> lacking = lackedByPeer(difference);
            if (!lacking.isEmpty()) {
                // If the peer is also ahead, the reply may be no news, and must not linger.
                boolean doubtful = peer.ahead && options().eager();
                reply(peer, SyncContent.encode(lacking), doubtful ? BRIEF_FRESHNESS : FRESHNESS);
            }
            return;
        }
        int order = Long.compareUnsigned(peer.total, summary.total());
        peer.ahead =
                order > 0
                        || (order == 0
                                && difference.ours().isEmpty()
                                && !difference.theirs().isEmpty());
        if (peer.superseded) {
            held.release(peer.name);
        } else if (!peer.ahead && !numbers().isEmpty()) {
            if (wholeState == null) {
                wholeState = SyncContent.encode(numbers());
            }
            reply(peer, wholeState, BRIEF_FRESHNESS);
        }
    }

    private Map<Name, Long> lackedByPeer(Iblt.Difference difference) {
        Map<Name, Long> lacking = new LinkedHashMap<>();
        for (int key : difference.ours()) {
            for (Name prefix : summary.prefixesOf(key)) {
                long number = requireNonNull(numbers().get(prefix));
                if (!hasLater(difference.theirs(), prefix, number)) {
                    lacking.put(prefix, number);
                }
            }
        }
        return lacking;
    }

    private static boolean hasLater(Set<Integer> keys, Name prefix, long number) {
        return !keys.isEmpty()
                && IntStream.rangeClosed(1, LOOK_AHEAD)
                        .anyMatch(step -> keys.contains(Iblt.keyOf(prefix, number + step)));
    }

    private void reply(PeerState peer, byte[] content, Duration freshness) {
        held.release(peer.name);
        replies.send(peer.name, content, freshness);
    }

    private void ask() {
        Name name = options().prefix().append(summary.encode());
        if (name.equals(asked) && segmentOverdue.isSet()) {
            return;
        }
        fetch.cancel(false);
        segmentOverdue.cancel();
        asked = name;
        CompletableFuture<FetchedObject> answer =
                new SegmentFetcher(face())
                        .withRetries(0)
                        .withMaxBytes(2L * MAX_MESSAGE_BYTES)
                        .withValidator(this::onSegment)
                        .fetch(
                                Interest.builder(name)
                                        .canBePrefix(true)
                                        .mustBeFresh(true)
                                        .lifetime(options().interestLifetime())
                                        .build());
        fetch = answer;
        answer.whenComplete(
                (reply, failure) -> {
                    if (!answer.isCancelled() && !isStopped()) {
                        onFetched(name, reply);
                    }
                });
    }

    private CompletableFuture<Data> onSegment(Data segment) {
        segmentOverdue.in(SEGMENT_PATIENCE);
        return CompletableFuture.completedFuture(segment);
    }

    private void onFetched(Name name, @Nullable FetchedObject reply) {
        segmentOverdue.cancel();
        if (reply == null) {
            schedule.again(jitter());
            return;
        }
        // The forwarder has given the same reply to each peer that waited under this name.
        held.release(name);
        Data first = reply.segments().get(0);
        if (merge(contentOf(reply), first.headers().incomingFaceId())) {
            afterNews();
        } else if (name.equals(options().prefix().append(summary.encode()))) {
            schedule.afterUselessAnswer(
                    Duration.ofMillis(Math.min(first.freshnessMillis(), FRESHNESS.toMillis())));
        } else {
            schedule.afterChange();
        }
    }

    private static Map<Name, Long> contentOf(FetchedObject reply) {
        try {
            return SyncContent.decode(reply.content());
        } catch (MalformedPacketException e) {
            LOG.debug("Ignoring a sync reply: {}", e.getMessage());
            return Map.of();
        }
    }

    private void afterNews() {
        if (isStopped()) {
            return;
        }
        stillBehind.cancel();
        held.list().stream()
                .filter(peer -> peer.ahead || options().eager())
                .forEach(this::consider);
        schedule.afterChange();
    }
}
