package org.waypost.security.trust;

import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.Cancellable;
import org.waypost.api.limit.Weight;
import org.waypost.packet.Name;
import org.waypost.security.Certificate;
import org.waypost.security.KeyNames;

/** Verified certificates, each kept until its chain expires. When full, the oldest goes. */
final class VerifiedCache {
    private static final Logger LOG = LoggerFactory.getLogger(VerifiedCache.class);

    private final int capacity;
    private final NavigableMap<Name, Trusted> byName = new TreeMap<>();
    private final Set<Name> byAge = new LinkedHashSet<>();
    private final List<CertificateObserver> observers = new CopyOnWriteArrayList<>();
    private int weight;
    private Instant nextExpiry = Instant.MAX;

    VerifiedCache(int capacity) {
        this.capacity = capacity;
    }

    Cancellable observe(CertificateObserver observer) {
        observers.add(observer);
        return () -> observers.remove(observer);
    }

    Optional<Trusted> find(Name locator, Instant now) {
        expire(now);
        if (KeyNames.keyOf(locator).isEmpty()) {
            return Optional.empty();
        }
        for (Trusted entry : byName.tailMap(locator).values()) {
            if (!locator.isPrefixOf(entry.certificate().name())) {
                break;
            }
            if (entry.certificate().isNamedBy(locator) && entry.validity().contains(now)) {
                return Optional.of(entry);
            }
        }
        return Optional.empty();
    }

    List<Certificate> all(Instant now) {
        expire(now);
        return byName.values().stream().map(Trusted::certificate).toList();
    }

    void add(Trusted entry) {
        Name name = entry.certificate().name();
        drop(name);
        weight += Weight.of(entry.certificate().data());
        while (weight > capacity && !byAge.isEmpty()) {
            drop(byAge.iterator().next());
        }
        byName.put(name, entry);
        byAge.add(name);
        noteExpiry(entry);
        tell(observer -> observer.verified(entry.certificate()));
    }

    void dropIf(Predicate<Trusted> condition) {
        byName.values().stream()
                .filter(condition)
                .toList()
                .forEach(entry -> drop(entry.certificate().name()));
    }

    private void expire(Instant now) {
        if (now.isAfter(nextExpiry)) {
            nextExpiry = Instant.MAX;
            dropIf(entry -> now.isAfter(entry.validity().notAfter()));
            byName.values().forEach(this::noteExpiry);
        }
    }

    private void noteExpiry(Trusted entry) {
        if (entry.validity().notAfter().isBefore(nextExpiry)) {
            nextExpiry = entry.validity().notAfter();
        }
    }

    private void drop(Name name) {
        Trusted entry = byName.remove(name);
        if (entry != null) {
            byAge.remove(name);
            weight -= Weight.of(entry.certificate().data());
            tell(observer -> observer.dropped(entry.certificate()));
        }
    }

    private void tell(Consumer<CertificateObserver> news) {
        for (CertificateObserver observer : observers) {
            try {
                news.accept(observer);
            } catch (RuntimeException e) {
                LOG.error("A certificate observer failed", e);
            }
        }
    }
}
