package org.waypost.routing.nlsr;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.waypost.api.rib.Origins;
import org.waypost.api.rib.Rib;
import org.waypost.api.rib.RibFullException;
import org.waypost.api.rib.Route;
import org.waypost.api.table.Fib;
import org.waypost.client.AppFace;
import org.waypost.packet.Interest;
import org.waypost.packet.NackReason;
import org.waypost.packet.Name;
import org.waypost.routing.nlsr.config.Limits;
import org.waypost.security.Certificate;
import org.waypost.security.KeyNames;

/**
 * Serves the router's own certificates, and the chains of what it relays: a neighbour asks only the
 * router that gave it a packet.
 */
final class CertificateShelf {
    private static final int MOST_KEYS = 5 * Limits.ROUTERS;
    private static final int MOST_PER_KEY = 4;

    private record Entry(List<Certificate> certificates, long lastUse) {}

    private final AppFace face;
    private final Rib rib;

    /** The one used longest ago first. */
    private final Map<Name, Entry> byKey = new LinkedHashMap<>();

    CertificateShelf(AppFace face, Rib rib) {
        this.face = face;
        this.rib = rib;
        face.listen(Name.ROOT, this::answer);
    }

    /** Serves a certificate for as long as an LSA that is signed now can last. */
    void keep(Certificate certificate) {
        Name key = certificate.keyName();
        if (key.size() > Fib.MAX_DEPTH) {
            return;
        }
        Entry former = byKey.remove(key);
        List<Certificate> older = former == null ? List.of() : former.certificates();
        List<Certificate> all =
                Stream.concat(Stream.of(certificate), older.stream())
                        .distinct()
                        .limit(MOST_PER_KEY)
                        .toList();
        if (former != null || addRoute(key)) {
            byKey.put(key, new Entry(all, face.loop().nanoTime()));
        }
    }

    void dropUnused() {
        long oldest = face.loop().nanoTime() - Lsdb.LONGEST_LIFETIME.toNanos();
        Iterator<Map.Entry<Name, Entry>> entries = byKey.entrySet().iterator();
        while (entries.hasNext()) {
            Map.Entry<Name, Entry> entry = entries.next();
            if (byKey.size() <= MOST_KEYS && entry.getValue().lastUse() >= oldest) {
                return;
            }
            rib.remove(routeTo(entry.getKey()).key());
            entries.remove();
        }
    }

    Optional<Certificate> find(Name name) {
        return KeyNames.keyOf(name).map(byKey::get).stream()
                .flatMap(entry -> entry.certificates().stream())
                .filter(certificate -> name.isPrefixOf(certificate.name()))
                .findFirst();
    }

    /** A full RIB refuses it, and the certificate's next use tries again. */
    private boolean addRoute(Name key) {
        dropUnused();
        try {
            rib.add(routeTo(key));
            return true;
        } catch (RibFullException e) {
            return false;
        }
    }

    private void answer(Interest interest) {
        find(interest.name())
                .map(Certificate::data)
                .filter(interest::matches)
                .ifPresentOrElse(face::put, () -> face.nack(interest, NackReason.NO_ROUTE));
    }

    private Route routeTo(Name key) {
        return Route.of(key, face.id(), Origins.APP).withFlags(Route.CAPTURE);
    }
}
