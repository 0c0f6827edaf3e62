package org.waypost.routing.nlsr;

import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.EventLoop;
import org.waypost.api.face.Face;
import org.waypost.api.plugin.PluginRoster;
import org.waypost.api.rib.Origins;
import org.waypost.api.rib.Route;
import org.waypost.api.routing.RoutingContext;
import org.waypost.api.sync.SyncUpdate;
import org.waypost.client.Alarm;
import org.waypost.client.AppFace;
import org.waypost.client.LogLimiter;
import org.waypost.packet.Data;
import org.waypost.packet.Interest;
import org.waypost.packet.Name;
import org.waypost.routing.nlsr.config.Limits;
import org.waypost.routing.nlsr.config.NlsrNames;
import org.waypost.routing.nlsr.config.NlsrSettings;
import org.waypost.routing.nlsr.lsa.Lsa;
import org.waypost.routing.nlsr.lsa.LsaKey;
import org.waypost.routing.nlsr.lsa.LsaType;
import org.waypost.security.KeyChain;

/** NLSR running under one router name: connects the parts. Control loop only. */
final class Instance {
    private static final Logger LOG = LoggerFactory.getLogger(Instance.class);
    private static final Duration BETWEEN_KEY_CHECKS = Duration.ofHours(6);
    private static final Duration UNTIL_REOPENING = Duration.ofSeconds(1);
    private static final Duration LONGEST_START = Duration.ofMinutes(1);

    private final Services services;
    private final Plugins plugins;
    private final AdvertisedPrefixes prefixes;
    private final InstanceLoop loop;
    private final AppFace face;
    private final NlsrNames names;
    private final LogLimiter warnings;
    private final Timing timing;
    private final InstanceKey key;
    private final Trust trust;
    private final Neighbours neighbours;
    private final Lsdb lsdb;
    private final SyncMembership sync;
    private final LsaFetcher fetcher;
    private final Originator originator;
    private final PrefixRoutes routes;
    private final RoutingTable table;
    private final Alarm keyCheck;
    private final Alarm absenceReport;
    private NlsrSettings settings;

    /** {@code onFaceLost} runs if somebody closes the instance's own face. */
    Instance(
            Services services,
            Plugins plugins,
            RoutingContext context,
            NlsrSettings first,
            AdvertisedPrefixes prefixes,
            Runnable onFaceLost) {
        this.services = services;
        this.plugins = plugins;
        this.prefixes = prefixes;
        settings = first;
        names = first.names();
        loop = new InstanceLoop(context.loop());
        key =
                new InstanceKey(
                        names.router(), services.keys().current(), now(loop), services.random());
        face = AppFace.open(services.runtime(), services.faces(), "nlsr");
        warnings = new LogLimiter(loop, LOG);
        timing =
                new Timing(
                        loop,
                        this::settings,
                        this::buildAdjacencies,
                        this::buildNames,
                        this::calculate);
        trust = new Trust(services, face, loop, this::neighbourFaces);
        Neighbour.Shared shared =
                new Neighbour.Shared(
                        face,
                        loop,
                        services.faces(),
                        names,
                        timing,
                        trust,
                        warnings,
                        this::neighbourChanged);
        neighbours = new Neighbours(shared, key::signer);
        lsdb = new Lsdb(loop, names.router(), this::lsaChanged);
        sync =
                new SyncMembership(
                        loop,
                        services,
                        timing,
                        this::isBelievable,
                        updates -> loop.execute(() -> updates.forEach(this::announced)));
        fetcher = new LsaFetcher(shared, this::settings, services.cache(), neighbours::faces, lsdb);
        originator =
                new Originator(
                        services,
                        shared,
                        this::settings,
                        key::signer,
                        () -> !neighbourFaces().isEmpty(),
                        lsdb,
                        (own, number) -> sync.publish(names.nameOf(own), number));
        routes = new PrefixRoutes(context, this::settings, neighbours, warnings);
        table = new RoutingTable(this::settings, plugins, neighbours, routes);
        keyCheck = new Alarm(loop, this::checkKeys);
        absenceReport = new Alarm(loop, this::reportAbsentCalculator);
        listen(new PrefixCommands(shared, prefixes, key::signer));
        Futures.then(face.whenClosed(), loop, closed -> loop.schedule(UNTIL_REOPENING, onFaceLost));
        loop.schedule(LONGEST_START, routes::markComplete);
    }

    NlsrSettings settings() {
        return settings;
    }

    /** Puts settings into effect, the first ones too. */
    void configure(NlsrSettings next) {
        settings = next;
        trust.configure(next.security());
        trust.publish(key);
        neighbours.configure(next.neighbours());
        pluginsChanged();
        routes.settingsChanged();
        next.coordinates().ifPresent(place -> originator.publish(new Lsa.Position(place)));
        timing.prefixesChanged();
        if (!neighbours.active().isEmpty()
                || lsdb.numberOf(new LsaKey(names.router(), LsaType.ADJACENCY)) > 0) {
            timing.neighboursChanged();
        }
        fetcher.retryNow();
        checkKeys();
    }

    void pluginsChanged() {
        boolean rejoined = joinSyncGroup();
        absenceReport.in(PluginRoster.GRACE);
        routeToNeighbours();
        if (rejoined) {
            neighbourFaces().forEach(sync::neighbourAppeared);
        }
        if (!neighbours.active().isEmpty()) {
            timing.topologyChanged();
        }
    }

    private boolean joinSyncGroup() {
        String name = settings.general().syncProtocol();
        try {
            return sync.use(plugins.syncProtocol(name), settings.general());
        } catch (RuntimeException | LinkageError e) {
            plugins.syncProtocolFailed(name, e);
            return false;
        }
    }

    private void reportAbsentCalculator() {
        String name = settings.mode().calculator();
        if (plugins.calculator(name).isEmpty()) {
            LOG.warn(
                    "The route calculator {} is not installed. Routes stay as they are until it is.",
                    name);
        }
    }

    void prefixesChanged() {
        timing.prefixesChanged();
    }

    RemoteRouter remote(Name router) {
        return new RemoteRouter(face, trust, services, router);
    }

    NlsrStatus status() {
        return new NlsrStatus(
                neighbours.all().stream().map(Neighbour::status).toList(),
                lsdb.all(),
                table.destinations());
    }

    /** Leaves routes and neighbours' faces as they are. */
    void close() {
        loop.close();
        sync.leave();
        originator.close();
        neighbours.close();
        trust.close();
        face.close();
    }

    private void listen(PrefixCommands commands) {
        Name service = NlsrNames.serviceOf(names.router());
        Datasets datasets = new Datasets(face, loop, lsdb, table, this::settings);
        datasets.listen(NlsrNames.LOCAL_MANAGEMENT, key::signer);
        // The stock trust rules ask for the router's key on datasets.
        datasets.listen(service, key::routerSigner);
        commands.listen(NlsrNames.LOCAL_MANAGEMENT);
        commands.listen(service);
        face.listen(names.lsaPrefix(), this::serveLsa);
        services.rib()
                .apply(
                        Stream.of(service, names.lsaPrefix(), NlsrNames.LOCAL_MANAGEMENT)
                                .map(
                                        prefix ->
                                                Route.of(prefix, face.id(), Origins.APP)
                                                        .withFlags(Route.CAPTURE))
                                .toList(),
                        List.of());
    }

    private void serveLsa(Interest interest) {
        Name name = interest.name();
        boolean namesSegment = name.get(-1).asSegment().isPresent();
        Optional<LsaKey> wanted = names.keyOf(name.prefix(namesSegment ? -3 : -1));
        if (wanted.isEmpty()) {
            return;
        }
        LsaKey asked = wanted.get();
        Optional<Data> segment =
                lsdb.stored(asked).flatMap(stored -> stored.segments().apply(interest));
        segment.ifPresentOrElse(face::put, () -> fetcher.relay(asked, interest));
        if (segment.isPresent() && asked.origin().equals(names.router())) {
            originator.fetched(asked.type());
        }
    }

    private void announced(SyncUpdate update) {
        Optional<LsaKey> lsa = names.keyOf(update.prefix());
        if (lsa.isEmpty() || !isBelievable(update.number())) {
            return;
        }
        if (lsa.get().origin().equals(names.router())) {
            originator.overtaken(lsa.get().type(), update.number());
        } else if (settings.mode().uses(lsa.get().type())) {
            fetcher.announced(lsa.get(), update.number(), update.faceId());
        }
    }

    /** The limit rises with the clock, so a router can outbid any number that was believed. */
    private boolean isBelievable(long number) {
        boolean believable =
                number >= 0 && number <= Limits.SEQUENCE_NUMBER + loop.currentTimeMillis();
        if (!believable) {
            warnings.warn(
                    "Sync announces a number above 2^62, "
                            + Long.toUnsignedString(number)
                            + "; it is ignored");
        }
        return believable;
    }

    private void lsaChanged(LsaKey changed, Optional<Lsa> before, Optional<Lsa> after) {
        if (changed.type() != LsaType.NAME) {
            if (!before.map(Lsa::body).equals(after.map(Lsa::body))) {
                table.update(changed, after.map(Lsa::body));
                timing.topologyChanged();
            }
        } else if (!changed.origin().equals(names.router())) {
            routes.setPrefixes(changed.origin(), after.map(Lsa::prefixes).orElse(Map.of()));
        }
    }

    private void neighbourChanged(Neighbour neighbour) {
        routeToNeighbours();
        timing.neighboursChanged();
        if (neighbour.isActive()) {
            neighbour.face().ifPresent(sync::neighbourAppeared);
            originator.neighbourAppeared();
            fetcher.retryNow();
        }
    }

    private void routeToNeighbours() {
        Set<Name> flooded = new LinkedHashSet<>(List.of(names.lsaPrefix()));
        sync.prefix().ifPresent(flooded::add);
        routes.neighboursChanged(flooded);
    }

    private List<Face> neighbourFaces() {
        return neighbours.faces();
    }

    private void buildAdjacencies() {
        List<Lsa.Adjacency> links =
                neighbours.active().stream()
                        .map(
                                each ->
                                        new Lsa.Adjacency(
                                                each.name(),
                                                each.uri().toString(),
                                                each.settings().cost()))
                        .toList();
        if (!links.isEmpty() && settings.mode().uses(LsaType.ADJACENCY)) {
            originator.publish(new Lsa.Adjacencies(links));
        } else {
            originator.retract(LsaType.ADJACENCY);
        }
    }

    private void buildNames() {
        if (prefixes.isLoaded()) {
            originator.publish(new Lsa.Prefixes(prefixes.costs(), settings.general().form()));
        }
    }

    private void calculate() {
        table.calculate();
    }

    private void checkKeys() {
        keyCheck.in(BETWEEN_KEY_CHECKS);
        Futures.then(services.keys().refresh(), loop, this::useKeys);
    }

    private void useKeys(KeyChain keys) {
        boolean renewed = key.renew(keys, now(loop));
        trust.publish(key);
        trust.warnOfExpiry(key, now(loop));
        if (renewed) {
            originator.reissueAll();
        }
        if (key.problem().isPresent() && !settings.security().routing().acceptsAny()) {
            LOG.warn(
                    "Other routers will not trust {}, whose key is missing: {}",
                    names.router(),
                    key.problem().get());
        }
    }

    private static Instant now(EventLoop loop) {
        return Instant.ofEpochMilli(loop.currentTimeMillis());
    }
}
