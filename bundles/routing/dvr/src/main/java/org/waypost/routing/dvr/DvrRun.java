package org.waypost.routing.dvr;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.Cancellable;
import org.waypost.api.EventLoop;
import org.waypost.api.RouterRuntime;
import org.waypost.api.face.Face;
import org.waypost.api.face.FaceTable;
import org.waypost.api.face.FrameClaim;
import org.waypost.api.rib.Origins;
import org.waypost.api.rib.Rib;
import org.waypost.api.rib.Route;
import org.waypost.api.rib.RouteKey;
import org.waypost.api.routing.RoutingContext;
import org.waypost.client.Alarm;
import org.waypost.client.AppFace;
import org.waypost.client.FaceKeeper;
import org.waypost.client.LogLimiter;
import org.waypost.packet.MalformedPacketException;
import org.waypost.packet.Name;
import org.waypost.routing.dvr.DistanceTable.Neighbour;
import org.waypost.routing.dvr.DistanceTable.Offer;

/** The protocol while it is both started and configured. */
final class DvrRun {
    private static final Logger LOG = LoggerFactory.getLogger(DvrRun.class);

    /** How long a neighbour that greets has to offer again what it offered before. */
    private static final Duration RELEARNING = Duration.ofSeconds(5);

    private static final int MAX_GREETERS = 1024;

    private final RouterRuntime runtime;
    private final FaceTable faces;
    private final Rib rib;
    private final RoutingContext context;
    private final EventLoop loop;
    private final RandomGenerator random;
    private final LogLimiter log;
    private final DistanceTable table = new DistanceTable(this::onChange);
    private final Map<Long, Advertiser> advertisers = new LinkedHashMap<>();
    private final Map<Neighbour, Long> greetedAt = new HashMap<>();
    private final Map<Name, Route> installed = new HashMap<>();
    private final Set<Name> changed = new LinkedHashSet<>();
    private final FaceKeeper keeper;
    private final OwnPrefixes ownPrefixes;
    private final Alarm install;
    private final Alarm period;
    private final Alarm expiry;
    private final Alarm relearned;
    private final Alarm takeover;
    private final Alarm listen;
    private List<Cancellable> liveness = List.of();
    private DvrSettings settings;
    private long lastHeard;
    private @Nullable AppFace listener;

    DvrRun(
            RouterRuntime runtime,
            FaceTable faces,
            Rib rib,
            RoutingContext context,
            DvrSettings settings) {
        this.runtime = runtime;
        this.faces = faces;
        this.rib = rib;
        this.context = context;
        this.settings = settings;
        loop = context.loop();
        random = runtime.newRandom();
        log = new LogLimiter(loop, LOG);
        install = new Alarm(loop, this::installChanges);
        period = new Alarm(loop, this::advertiseAll);
        expiry = new Alarm(loop, this::expire);
        relearned = new Alarm(loop, this::dropForgottenOffers);
        takeover = new Alarm(loop, context::markComplete);
        listen = new Alarm(loop, this::listenForDigestedUpdates);
        keeper = new FaceKeeper(faces, loop, this::followFaces);
        ownPrefixes = new OwnPrefixes(rib, faces, table, this::settings);
        listen.in(Duration.ZERO);
        takeover.in(settings.updateInterval().plus(RELEARNING));
    }

    DvrSettings settings() {
        return settings;
    }

    DistanceTable table() {
        return table;
    }

    void configure(DvrSettings next) {
        settings = next;
        keeper.keep(next.faces());
        ownPrefixes.reviewAll();
        table.withdrawIf(offer -> offer.cost() > next.maxCost());
        expire();
        advertiseAll();
    }

    void stop() {
        List.of(install, period, expiry, relearned, takeover, listen).forEach(Alarm::cancel);
        keeper.close();
        liveness.forEach(Cancellable::cancel);
        ownPrefixes.close();
        advertisers.values().forEach(Advertiser::close);
        advertisers.clear();
        if (listener != null) {
            listener.close();
            listener = null;
        }
    }

    void sayGoodbye() {
        advertisers.values().forEach(Advertiser::sayGoodbye);
    }

    /** An update with a digest is a sound Interest, and so comes through the pipelines. */
    private void listenForDigestedUpdates() {
        AppFace face = AppFace.open(runtime, faces, "dvr");
        listener = face;
        face.listen(
                Advertisement.NAME,
                interest -> receive(interest.headers().incomingFaceId(), interest.wire()));
        rib.add(
                Route.of(Advertisement.NAME, face.id(), Origins.APP)
                        .withFlags(Route.CAPTURE | Route.CHILD_INHERIT));
        face.whenClosed()
                .thenRun(
                        () -> {
                            if (listener != null) {
                                listen.in(Duration.ofSeconds(1));
                            }
                        });
    }

    /** The new watches begin before the old ones end, so that a dead face stays down. */
    private void watchLiveness() {
        List<Cancellable> former = liveness;
        liveness =
                settings.faces().stream()
                        .filter(order -> order.liveness().orElse(true))
                        .flatMap(order -> keeper.faceOf(order).stream())
                        .map(face -> faces.watchLiveness(face.id()))
                        .toList();
        former.forEach(Cancellable::cancel);
    }

    private void followFaces() {
        watchLiveness();
        List<Face> usable = keeper.open().stream().filter(Face::isUp).toList();
        Set<Long> gone = new LinkedHashSet<>(advertisers.keySet());
        usable.forEach(face -> gone.remove(face.id()));
        if (!gone.isEmpty()) {
            gone.forEach(id -> requireNonNull(advertisers.remove(id)).close());
            table.withdrawIf(offer -> gone.contains(offer.from().faceId()));
        }
        usable.stream().filter(face -> !advertisers.containsKey(face.id())).forEach(this::greet);
    }

    private void greet(Face face) {
        FrameClaim claim = faces.claimUndecodable(face.id(), packet -> receive(face.id(), packet));
        Advertiser advertiser = new Advertiser(face, claim, table, loop, random, this::settings);
        advertisers.put(face.id(), advertiser);
        advertiser.sendWholeTable();
    }

    private boolean receive(long faceId, byte[] packet) {
        Advertiser advertiser = advertisers.get(faceId);
        if (advertiser == null) {
            return false;
        }
        Advertisement update;
        try {
            update = Advertisement.decode(packet);
        } catch (MalformedPacketException e) {
            LOG.debug("Not an update, on face {}: {}", faceId, e.getMessage());
            return false;
        }
        if (update.node().equals(settings.node())) {
            log.warn(
                    "dvr ignores an update on face "
                            + faceId
                            + " with its own name "
                            + update.node());
            return true;
        }
        // Strictly rising, so that a greeting is told from what came just before it.
        lastHeard = Math.max(lastHeard + 1, loop.nanoTime());
        Neighbour from = new Neighbour(faceId, update.node());
        if (update.greeting() && greetedAt.size() < MAX_GREETERS) {
            greetedAt.put(from, lastHeard);
            relearned.within(RELEARNING);
            advertiser.sendWholeTable();
        }
        update.costs().forEach((prefix, cost) -> learn(prefix, from, cost + 1));
        expiry.within(settings.routeTtl());
        return true;
    }

    private void learn(Name prefix, Neighbour from, long cost) {
        if (cost > settings.maxCost() || !DistanceTable.isRoutable(prefix)) {
            table.withdraw(prefix, from);
        } else if (!table.put(new Offer(prefix, from, cost, lastHeard))) {
            log.warn(
                    "dvr ignores "
                            + prefix
                            + ": it holds "
                            + DistanceTable.MAX_OFFERS
                            + " offers already");
        }
    }

    private void dropForgottenOffers() {
        long cutOff = loop.nanoTime() - RELEARNING.toNanos();
        table.withdrawIf(
                offer -> {
                    Long greeted = greetedAt.get(offer.from());
                    return greeted != null && greeted <= cutOff && offer.heardAt() < greeted;
                });
        greetedAt.values().removeIf(greeted -> greeted <= cutOff);
        if (!greetedAt.isEmpty()) {
            relearned.in(Duration.ofSeconds(1));
        }
    }

    private void expire() {
        for (Optional<Offer> next = table.oldest(); next.isPresent(); next = table.oldest()) {
            Offer offer = next.get();
            long left = offer.heardAt() + settings.routeTtl().toNanos() - loop.nanoTime();
            if (left > 0) {
                expiry.in(Duration.ofNanos(left));
                return;
            }
            table.withdraw(offer.prefix(), offer.from());
        }
    }

    /** Up to a tenth early, so that routers do not fall into step. */
    private void advertiseAll() {
        advertisers.values().forEach(Advertiser::sendWholeTable);
        long nanos = settings.updateInterval().toNanos();
        period.in(Duration.ofNanos(nanos - random.nextLong(nanos / 10)));
    }

    private void onChange(Name prefix) {
        changed.add(prefix);
        install.within(Duration.ZERO);
        advertisers.values().forEach(advertiser -> advertiser.sendChange(prefix));
    }

    private void installChanges() {
        List<Route> added = new ArrayList<>();
        List<RouteKey> removed = new ArrayList<>();
        for (Name prefix : changed) {
            Optional.ofNullable(installed.get(prefix)).map(Route::key).ifPresent(removed::add);
            table.bestFor(prefix).map(DvrRun::routeOf).ifPresent(added::add);
        }
        context.apply(added, removed);
        changed.forEach(installed::remove);
        added.forEach(route -> installed.put(route.prefix(), route));
        changed.clear();
    }

    private static Route routeOf(Offer offer) {
        return Route.of(offer.prefix(), offer.from().faceId(), Dvr.ORIGIN).withCost(offer.cost());
    }
}
