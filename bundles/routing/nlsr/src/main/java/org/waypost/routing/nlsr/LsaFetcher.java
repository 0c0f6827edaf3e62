package org.waypost.routing.nlsr;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.waypost.api.Cancellable;
import org.waypost.api.EventLoop;
import org.waypost.api.face.Face;
import org.waypost.api.table.ContentStore;
import org.waypost.client.AppFace;
import org.waypost.client.FetchException;
import org.waypost.client.FetchedObject;
import org.waypost.client.LogLimiter;
import org.waypost.client.SegmentFetcher;
import org.waypost.packet.Data;
import org.waypost.packet.Interest;
import org.waypost.packet.LinkHeaders;
import org.waypost.packet.Name;
import org.waypost.routing.nlsr.config.Limits;
import org.waypost.routing.nlsr.config.NlsrSettings;
import org.waypost.routing.nlsr.lsa.LsaKey;
import org.waypost.routing.nlsr.lsa.LsaType;

/** Fetches the LSAs that sync announces. New ones go before repeated tries. */
final class LsaFetcher {
    private static final int MOST_AT_ONCE = 128;
    private static final int MOST_WANTED = LsaType.values().length * Limits.ROUTERS;
    private static final int MOST_ASKERS = 32;
    private static final int SEGMENT_RETRIES = 2;

    /** The longest refresh time: after it a live origin has a newer LSA. */
    private static final Duration PATIENCE = Duration.ofHours(2);

    private final AppFace face;
    private final EventLoop loop;
    private final Supplier<NlsrSettings> settings;
    private final Timing timing;
    private final Trust trust;
    private final ContentStore cache;
    private final Supplier<List<Face>> neighbours;
    private final Lsdb lsdb;
    private final LsaIntake intake;
    private final LogLimiter warnings;
    private final Map<LsaKey, Fetch> wanted = new HashMap<>();
    private final Set<Fetch> untried = new LinkedHashSet<>();
    private final Set<Fetch> due = new LinkedHashSet<>();
    private final Set<Fetch> resting = new LinkedHashSet<>();
    private final Set<Fetch> running = new HashSet<>();

    LsaFetcher(
            Neighbour.Shared shared,
            Supplier<NlsrSettings> settings,
            ContentStore cache,
            Supplier<List<Face>> neighbours,
            Lsdb lsdb) {
        this.face = shared.face();
        this.loop = shared.loop();
        this.timing = shared.timing();
        this.trust = shared.trust();
        this.warnings = shared.warnings();
        this.settings = settings;
        this.cache = cache;
        this.neighbours = neighbours;
        this.lsdb = lsdb;
        this.intake = new LsaIntake(loop, settings, lsdb, warnings);
    }

    void announced(LsaKey key, long number, OptionalLong faceId) {
        Fetch former = wanted.get(key);
        if (number <= lsdb.numberOf(key) || (former != null && number <= former.number)) {
            return;
        }
        if (former != null) {
            former.end();
        } else if (wanted.size() >= MOST_WANTED && !resting.isEmpty()) {
            resting.iterator().next().end();
        }
        if (wanted.size() >= MOST_WANTED || !lsdb.hasRoomFor(key.origin())) {
            warnings.warn(
                    "The "
                            + key
                            + " is not fetched: the LSDB holds at most "
                            + Limits.ROUTERS
                            + " routers");
            return;
        }
        Fetch fetch = new Fetch(key, number, faceId.orElse(0));
        wanted.put(key, fetch);
        untried.add(fetch);
        startWaiting();
    }

    /** A new neighbour, or new trust rules, may make failed fetches work. */
    void retryNow() {
        List.copyOf(resting).forEach(Fetch::wake);
    }

    /** Answers a neighbour's Interest for an LSA that is still coming in, now or when it can. */
    void relay(LsaKey key, Interest interest) {
        Fetch fetch = wanted.get(key);
        if (fetch != null && fetch.name.isPrefixOf(interest.name()) && !fetch.answer(interest)) {
            if (fetch.askers.size() == MOST_ASKERS) {
                fetch.askers.remove(0);
            }
            fetch.askers.add(interest);
        }
    }

    private void startWaiting() {
        while (running.size() < MOST_AT_ONCE && !(untried.isEmpty() && due.isEmpty())) {
            Set<Fetch> queue = untried.isEmpty() ? due : untried;
            Fetch next = queue.iterator().next();
            queue.remove(next);
            running.add(next);
            next.start();
        }
    }

    private final class Fetch {
        final LsaKey key;
        final long number;
        final Name name;
        final long began = loop.nanoTime();
        final Map<Long, Data> validated = new HashMap<>();
        final List<Interest> askers = new ArrayList<>();
        Cancellable pending = () -> {};
        int failures;
        boolean tooLarge;

        /** 0 for all neighbours. */
        long faceId;

        Fetch(LsaKey key, long number, long faceId) {
            this.key = key;
            this.number = number;
            this.faceId = faceId;
            this.name = settings.get().names().nameOf(key, number);
        }

        void start() {
            boolean usable = neighbours.get().stream().anyMatch(open -> open.id() == faceId);
            Interest first =
                    Interest.builder(name)
                            .canBePrefix(true)
                            .mustBeFresh(true)
                            .lifetime(timing.fetchLifetime(failures))
                            .headers(LinkHeaders.NONE.withNextHopFaceId(usable ? faceId : 0))
                            .build();
            CompletableFuture<FetchedObject> object =
                    new SegmentFetcher(face)
                            .withRetries(usable ? 0 : SEGMENT_RETRIES)
                            .withMaxBytes(Limits.LSA_BYTES)
                            .withValidator(this::check)
                            .fetch(first);
            pending = () -> object.cancel(false);
            Futures.then(
                    object, loop, this::succeeded, failure -> failed(FetchException.of(failure)));
        }

        CompletableFuture<Void> check(Data segment) {
            if (segment.name().size() != name.size() + 2
                    || segment.name().get(-1).asSegment().isEmpty()) {
                throw new IllegalArgumentException(
                        "its name does not end in a version and a segment");
            }
            return trust.validate(segment)
                    .thenAccept(
                            verdict -> {
                                if (!verdict.isValid()) {
                                    throw new IllegalArgumentException(verdict.toString());
                                }
                                passOn(segment);
                            });
        }

        void passOn(Data segment) {
            long last = segment.finalBlockId().map(id -> id.asSegment().orElse(0)).orElse(0L);
            tooLarge = Long.compareUnsigned(last, Limits.LSA_BYTES / segment.wire().length) > 0;
            if (tooLarge) {
                throw new IllegalArgumentException("it is too large");
            }
            validated.put(
                    segment.name().get(-1).asSegment().orElse(0),
                    segment.withHeaders(LinkHeaders.NONE));
            askers.removeIf(this::answer);
        }

        boolean answer(Interest interest) {
            Optional<Data> segment =
                    Optional.ofNullable(validated.get(LsaIntake.segmentNumberOf(interest)))
                            .filter(interest::matches);
            segment.ifPresent(face::put);
            return segment.isPresent();
        }

        void succeeded(FetchedObject object) {
            if (running.contains(this)) {
                end();
                startWaiting();
                intake.accept(key, number, object);
            }
        }

        void failed(FetchException failure) {
            if (!running.remove(this)) {
                return;
            }
            validated.clear();
            faceId = 0;
            failures++;
            if (tooLarge || failure.kind() == FetchException.Kind.OVER_LIMIT) {
                warnings.warn(
                        "The "
                                + key
                                + " was refused: an LSA has at most "
                                + Limits.LSA_BYTES
                                + " bytes");
                end();
            } else if (loop.nanoTime() - began > PATIENCE.toNanos()) {
                end();
            } else {
                if (failure.kind() == FetchException.Kind.INVALID) {
                    refused(failure);
                }
                resting.add(this);
                pending = loop.schedule(timing.afterFailedFetches(failures), this::wake);
            }
            startWaiting();
        }

        /** A forgery must not keep the real LSA away, from the cache or by answering first. */
        void refused(FetchException failure) {
            warnings.warn("The " + key + " is not used: " + failure.getMessage());
            cache.erase(name, Integer.MAX_VALUE);
            List<Face> candidates = neighbours.get();
            if (!candidates.isEmpty()) {
                faceId = candidates.get(failures % candidates.size()).id();
            }
        }

        void wake() {
            pending.cancel();
            resting.remove(this);
            due.add(this);
            startWaiting();
        }

        void end() {
            wanted.remove(key);
            Stream.of(untried, due, resting, running).forEach(set -> set.remove(this));
            pending.cancel();
        }
    }
}
