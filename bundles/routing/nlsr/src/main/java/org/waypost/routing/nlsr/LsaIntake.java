package org.waypost.routing.nlsr;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.waypost.api.EventLoop;
import org.waypost.api.table.Fib;
import org.waypost.client.FetchedObject;
import org.waypost.client.LogLimiter;
import org.waypost.packet.Data;
import org.waypost.packet.Interest;
import org.waypost.packet.LinkHeaders;
import org.waypost.packet.MalformedPacketException;
import org.waypost.packet.Tlv;
import org.waypost.routing.nlsr.config.NlsrSettings;
import org.waypost.routing.nlsr.lsa.Lsa;
import org.waypost.routing.nlsr.lsa.LsaCodec;
import org.waypost.routing.nlsr.lsa.LsaKey;
import org.waypost.routing.nlsr.lsa.NameLsaForm;

/** Decides whether a fetched and validated LSA enters the LSDB, and for how long. */
final class LsaIntake {
    private static final Duration GRACE = Duration.ofSeconds(20);
    private static final Duration NOTABLE_CLOCK_LEAD = Duration.ofMinutes(1);

    private final EventLoop loop;
    private final Supplier<NlsrSettings> settings;
    private final Lsdb lsdb;
    private final LogLimiter warnings;

    LsaIntake(EventLoop loop, Supplier<NlsrSettings> settings, Lsdb lsdb, LogLimiter warnings) {
        this.loop = loop;
        this.settings = settings;
        this.lsdb = lsdb;
        this.warnings = warnings;
    }

    void accept(LsaKey key, long number, FetchedObject object) {
        byte[] wire = object.content();
        Lsa lsa;
        try {
            lsa = LsaCodec.decode(wire);
        } catch (MalformedPacketException e) {
            warnings.warn("The " + key + " was refused: it is malformed: " + e.getMessage());
            return;
        }
        // The signature vouches only for the router in the packets' name.
        if (!lsa.key().equals(key) || lsa.number() != number) {
            warnings.warn(
                    "The %s, number %d, was refused: it holds the %s, number %d"
                            .formatted(key, number, lsa.key(), lsa.number()));
            return;
        }
        List<Data> segments =
                object.segments().stream().map(data -> data.withHeaders(LinkHeaders.NONE)).toList();
        Lsdb.Stored stored =
                new Lsdb.Stored(lsa, wire.length, interest -> segmentFor(interest, segments));
        Optional<String> limit = lsdb.limitExceededBy(stored);
        if (limit.isPresent()) {
            warnings.warn("The " + key + " was refused: the LSDB holds at most " + limit.get());
            return;
        }
        warnOfPrefixes(lsa);
        lsdb.install(stored, lifetimeOf(lsa, segments.get(0)));
    }

    /** The segment number that an Interest for an LSA names; 0 if it names none. */
    static long segmentNumberOf(Interest interest) {
        return interest.name().get(-1).asSegment().orElse(0);
    }

    private static Optional<Data> segmentFor(Interest interest, List<Data> segments) {
        long number = segmentNumberOf(interest);
        return number >= 0 && number < segments.size()
                ? Optional.of(segments.get((int) number)).filter(interest::matches)
                : Optional.empty();
    }

    private void warnOfPrefixes(Lsa lsa) {
        NameLsaForm ours = settings.get().general().form();
        if (lsa.body() instanceof Lsa.Prefixes theirs
                && !theirs.costs().isEmpty()
                && theirs.form() != ours) {
            warnings.warn(
                    ("%s sends Name LSAs in the %s form, and this router in the %s form. Its prefixes are used here,"
                                    + " but if it runs NLSR it drops this router's. To match it, set name-lsa-form %s in general.")
                            .formatted(lsa.origin(), theirs.form(), ours, theirs.form()));
        }
        if (lsa.prefixes().keySet().stream().anyMatch(prefix -> !PrefixRoutes.isRoutable(prefix))) {
            warnings.warn(
                    "%s advertises prefixes that get no route: under /localhost, or of over %d components or %d bytes"
                            .formatted(lsa.origin(), Fib.MAX_DEPTH, Tlv.MAX_PACKET_SIZE));
        }
    }

    /** Whatever the origin's clock says, its LSA lasts until the refresh is due. */
    private Duration lifetimeOf(Lsa lsa, Data segment) {
        Instant now = Instant.ofEpochMilli(loop.currentTimeMillis());
        Duration stated = Duration.between(now, lsa.expires());
        // An origin gives its refresh time as the freshness, and its clock as the version.
        Duration refresh =
                segment.freshnessMillis() > 0
                        ? Duration.ofMillis(segment.freshnessMillis())
                        : settings.get().general().refreshTime();
        Duration lead =
                Duration.between(
                        now, Instant.ofEpochMilli(segment.name().get(-2).asVersion().orElse(0)));
        if (stated.isNegative()) {
            warnings.warn(
                    "The %s says that it expired %d s ago: that router's clock is behind, or it has gone. The LSA is used."
                            .formatted(lsa.key(), -stated.toSeconds()));
        } else if (lead.compareTo(NOTABLE_CLOCK_LEAD) > 0) {
            warnings.warn(
                    "The clock of %s is %d s ahead of this router's. Its LSA is used."
                            .formatted(lsa.origin(), lead.toSeconds()));
        }
        Duration lifetime = Collections.max(List.of(stated, refresh)).plus(GRACE);
        return Collections.min(List.of(lifetime, Lsdb.LONGEST_LIFETIME));
    }
}
