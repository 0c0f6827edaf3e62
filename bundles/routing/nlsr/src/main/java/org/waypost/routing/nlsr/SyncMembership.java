package org.waypost.routing.nlsr;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.EventLoop;
import org.waypost.api.face.Face;
import org.waypost.api.sync.SyncOptions;
import org.waypost.api.sync.SyncProtocol;
import org.waypost.api.sync.SyncSession;
import org.waypost.api.sync.SyncUpdate;
import org.waypost.api.table.ContentStore;
import org.waypost.api.table.StrategyChoiceException;
import org.waypost.api.table.StrategyChoices;
import org.waypost.client.Alarm;
import org.waypost.packet.Name;
import org.waypost.routing.nlsr.config.NlsrSettings;

/** The router's place in the sync group. What it knows outlasts a change of the sync plugin. */
final class SyncMembership {
    private static final Logger LOG = LoggerFactory.getLogger(SyncMembership.class);
    private static final Name MULTICAST = Name.parse("/localhost/nfd/strategy/multicast");

    /** A plugin that is upgraded, or stops with the router, is not worth a warning. */
    private static final Duration UPGRADE_TIME = Duration.ofSeconds(5);

    private final StrategyChoices strategies;
    private final ContentStore cache;
    private final Timing timing;
    private final LongPredicate believable;
    private final Alarm sweep;
    private final Consumer<List<SyncUpdate>> listener;
    private final Map<Name, Long> known = new LinkedHashMap<>();
    private final Alarm complaint;
    private String wanted = "";
    private @Nullable Joined joined;

    private record Joined(
            SyncProtocol protocol,
            Name prefix,
            Duration lifetime,
            boolean eager,
            SyncSession session) {}

    SyncMembership(
            EventLoop loop,
            Services services,
            Timing timing,
            LongPredicate believable,
            Consumer<List<SyncUpdate>> listener) {
        this.complaint = new Alarm(loop, this::complain);
        this.sweep = new Alarm(loop, this::sweepCache);
        this.strategies = services.strategies();
        this.cache = services.cache();
        this.believable = believable;
        this.timing = timing;
        this.listener = listener;
    }

    /** Joins with this protocol and these settings, and returns whether that is a change. */
    boolean use(Optional<SyncProtocol> protocol, NlsrSettings.General general) {
        if (joined != null
                && protocol.equals(Optional.of(joined.protocol()))
                && joined.eager() == timing.isSyncEager()
                && joined.lifetime().equals(general.syncInterestLifetime())) {
            return false;
        }
        leave();
        if (protocol.isEmpty()) {
            wanted = general.syncProtocol();
            complaint.within(UPGRADE_TIME);
            return true;
        }
        complaint.cancel();
        Name prefix = general.names().syncPrefix(protocol.get().isHopByHop());
        chooseMulticast(prefix);
        chooseMulticast(general.names().lsaPrefix());
        SyncOptions options =
                SyncOptions.of(prefix)
                        .withInterestLifetime(general.syncInterestLifetime())
                        .withInitialState(known)
                        .withBelievable(believable)
                        .withEager(timing.isSyncEager());
        joined =
                new Joined(
                        protocol.get(),
                        prefix,
                        general.syncInterestLifetime(),
                        options.eager(),
                        protocol.get().start(options, listener));
        known.clear();
        sweep.in(general.syncInterestLifetime());
        return true;
    }

    Optional<Name> prefix() {
        return Optional.ofNullable(joined).map(Joined::prefix);
    }

    void publish(Name name, long number) {
        if (joined == null) {
            known.merge(name, number, Math::max);
        } else {
            joined.session().publish(name, number);
        }
    }

    void neighbourAppeared(Face face) {
        if (joined != null) {
            joined.session().neighbourAppeared(face.id());
        }
    }

    void leave() {
        if (joined != null) {
            SyncSession session = joined.session();
            joined = null;
            known.putAll(session.state());
            session.stop();
        }
    }

    /** A forged reply that claims to stay fresh would keep our Interests from leaving. */
    private void sweepCache() {
        if (joined != null) {
            cache.erase(joined.prefix(), Integer.MAX_VALUE);
            sweep.in(joined.lifetime());
        }
    }

    private void complain() {
        LOG.warn(
                "The sync protocol {} is not installed. No LSAs are exchanged until it is.",
                wanted);
    }

    private void chooseMulticast(Name prefix) {
        try {
            strategies.set(prefix, MULTICAST);
        } catch (StrategyChoiceException e) {
            LOG.warn("NLSR needs the multicast strategy for {}: {}", prefix, e.getMessage());
        }
    }
}
