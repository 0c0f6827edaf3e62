package org.waypost.routing.nlsr;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.EventLoop;
import org.waypost.client.Alarm;
import org.waypost.client.LogLimiter;
import org.waypost.client.Segments;
import org.waypost.packet.Name;
import org.waypost.packet.NameComponent;
import org.waypost.packet.Signer;
import org.waypost.routing.nlsr.config.NlsrSettings;
import org.waypost.routing.nlsr.lsa.Lsa;
import org.waypost.routing.nlsr.lsa.LsaCodec;
import org.waypost.routing.nlsr.lsa.LsaKey;
import org.waypost.routing.nlsr.lsa.LsaType;
import org.waypost.routing.nlsr.state.SequenceNumbers;

/** Numbers, signs, announces and refreshes the router's own LSAs. */
final class Originator {
    private static final Logger LOG = LoggerFactory.getLogger(Originator.class);
    private static final int SEGMENT_SIZE = 4400;
    private static final Duration BETWEEN_RECLAIMS = Duration.ofSeconds(1);
    private static final Duration UNTIL_DOUBT = Duration.ofSeconds(3);
    private static final int MOST_DOUBTS = 3;

    private final EventLoop loop;
    private final Timing timing;
    private final LogLimiter warnings;
    private final Supplier<NlsrSettings> settings;
    private final Supplier<Signer> signer;
    private final BooleanSupplier hasNeighbours;
    private final Lsdb lsdb;
    private final BiConsumer<LsaKey, Long> announce;
    private final SequenceNumbers numbers;
    private final Map<LsaType, Series> series = new EnumMap<>(LsaType.class);

    Originator(
            Services services,
            Neighbour.Shared shared,
            Supplier<NlsrSettings> settings,
            Supplier<Signer> signer,
            BooleanSupplier hasNeighbours,
            Lsdb lsdb,
            BiConsumer<LsaKey, Long> announce) {
        this.loop = shared.loop();
        this.timing = shared.timing();
        this.warnings = shared.warnings();
        this.settings = settings;
        this.signer = signer;
        this.hasNeighbours = hasNeighbours;
        this.lsdb = lsdb;
        this.announce = announce;
        this.numbers =
                new SequenceNumbers(
                        loop,
                        services.runtime().background(),
                        services.storage(),
                        settings.get().general().stateDirectory(),
                        this::issueHeldBack);
        numbers.load();
    }

    /** Issues a new LSA, unless the present one says the same. */
    void publish(Lsa.Body body) {
        Series own = seriesOf(body.type());
        if (!body.equals(own.body)) {
            own.body = body;
            own.issue();
        }
    }

    /** Drops an LSA here. Elsewhere it expires. */
    void retract(LsaType type) {
        Series own = seriesOf(type);
        own.body = null;
        own.reissue.cancel();
        lsdb.remove(own.key);
    }

    /** Issues every LSA again, as after a change of key. */
    void reissueAll() {
        List.copyOf(series.values()).forEach(Series::issue);
    }

    /** Sync knows a higher number for one of our LSAs: this router has lost count. */
    void overtaken(LsaType type, long number) {
        Series own = seriesOf(type);
        if (number <= lsdb.numberOf(own.key)) {
            return;
        }
        numbers.passOver(type, number);
        if (own.confirmed) {
            warnings.warn(
                    "Another router announces number %d for the %s. Do two routers have this name?"
                            .formatted(number, own.key));
        } else {
            LOG.info(
                    "The network knows number {} of the {}; counting goes on from there",
                    number,
                    own.key);
        }
        own.reissue.in(Duration.ofNanos(Math.max(0, own.earliestReclaim - loop.nanoTime())));
        own.earliestReclaim =
                Math.max(own.earliestReclaim, loop.nanoTime() + BETWEEN_RECLAIMS.toNanos());
    }

    /** Somebody asked for the present LSA, so its number was news. */
    void fetched(LsaType type) {
        seriesOf(type).confirmed = true;
    }

    void neighbourAppeared() {
        series.values().forEach(Series::awaitConfirmation);
    }

    void close() {
        numbers.close();
    }

    private void issueHeldBack() {
        series.values().stream().filter(own -> own.heldBack).toList().forEach(Series::issue);
    }

    private Series seriesOf(LsaType type) {
        return series.computeIfAbsent(type, Series::new);
    }

    /** The issues of one LSA. */
    private final class Series {
        final LsaKey key;
        final Alarm reissue = new Alarm(loop, this::issue);
        final Alarm doubt = new Alarm(loop, this::doubt);
        Lsa.@Nullable Body body;
        boolean heldBack;
        boolean confirmed;
        int doubts;
        long earliestReclaim;

        Series(LsaType type) {
            key = new LsaKey(settings.get().names().router(), type);
        }

        void issue() {
            Lsa.Body content = body;
            OptionalLong number = content == null ? OptionalLong.empty() : numbers.next(key.type());
            heldBack = content != null && number.isEmpty();
            if (content == null || heldBack) {
                return;
            }
            NlsrSettings.General general = settings.get().general();
            long now = loop.currentTimeMillis();
            Instant expires =
                    Instant.ofEpochMilli(now)
                            .plus(general.deadInterval())
                            .truncatedTo(ChronoUnit.SECONDS);
            Lsa lsa = new Lsa(key.origin(), number.getAsLong(), expires, content);
            byte[] wire = LsaCodec.encode(lsa);
            Name name =
                    general.names().nameOf(key, lsa.number()).append(NameComponent.version(now));
            Segments segments =
                    new Segments(name, wire, SEGMENT_SIZE, general.refreshTime(), signer.get())
                            .withEndOnEach();
            reissue.in(timing.untilRefresh());
            lsdb.install(
                    new Lsdb.Stored(lsa, wire.length, segments::answer), Lsdb.LONGEST_LIFETIME);
            announce.accept(key, lsa.number());
            awaitConfirmation();
        }

        void awaitConfirmation() {
            if (!confirmed && doubts < MOST_DOUBTS) {
                doubt.in(UNTIL_DOUBT.multipliedBy(1L << doubts));
            }
        }

        /**
         * After the loss of its file a router may use the very number that its peers hold, for
         * other content. Sync then sees no difference; the only sign is that nobody asks for the
         * LSA.
         */
        void doubt() {
            if (!confirmed && body != null && hasNeighbours.getAsBoolean()) {
                doubts++;
                issue();
            }
        }
    }
}
