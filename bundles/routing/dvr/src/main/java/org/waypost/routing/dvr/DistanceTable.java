package org.waypost.routing.dvr;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.waypost.api.table.Fib;
import org.waypost.packet.Name;

/** What each neighbour offers, and the best offer for each prefix. */
final class DistanceTable {
    static final int MAX_OFFERS = 500_000;

    private static final List<Name> RESERVED =
            List.of(
                    Name.parse("/localhost"),
                    Name.parse("/localhop"),
                    Name.parse("/ndn/local/dvr"));

    /** Several neighbours may share a face. */
    record Neighbour(long faceId, Name node) {}

    record Offer(Name prefix, Neighbour from, long cost, long heardAt) {}

    private record Key(Name prefix, Neighbour from) {}

    /** The least recently heard first. */
    private final Map<Key, Offer> offers = new LinkedHashMap<>();

    private final Map<Name, List<Offer>> byPrefix = new HashMap<>();
    private final Map<Name, Offer> best = new LinkedHashMap<>();
    private final Set<Name> own = new LinkedHashSet<>();
    private final Consumer<Name> onChange;

    /** {@code onChange} gets each prefix whose cost or face has changed. */
    DistanceTable(Consumer<Name> onChange) {
        this.onChange = onChange;
    }

    static boolean isRoutable(Name prefix) {
        return prefix.size() <= Fib.MAX_DEPTH
                && prefix.valueLength() <= Advertisement.MAX_PREFIX_BYTES
                && RESERVED.stream().noneMatch(reserved -> reserved.isPrefixOf(prefix));
    }

    Optional<Offer> bestFor(Name prefix) {
        return Optional.ofNullable(best.get(prefix));
    }

    List<Offer> bestOffers() {
        return List.copyOf(best.values());
    }

    List<Neighbour> neighbours() {
        return offers.keySet().stream()
                .map(Key::from)
                .distinct()
                .sorted(Comparator.comparing(Neighbour::node))
                .toList();
    }

    List<Name> ownPrefixes() {
        return List.copyOf(own);
    }

    Stream<Name> prefixes() {
        return Stream.concat(own.stream(), best.keySet().stream());
    }

    /** The cost to advertise on a face; none for what was learned there (split horizon). */
    Optional<Long> costTowards(long faceId, Name prefix) {
        return own.contains(prefix)
                ? Optional.of(0L)
                : bestFor(prefix).filter(offer -> offer.from().faceId() != faceId).map(Offer::cost);
    }

    void setOwn(Name prefix, boolean isOwn) {
        if (isOwn ? own.add(prefix) : own.remove(prefix)) {
            choose(prefix);
            onChange.accept(prefix);
        }
    }

    /** Returns false if the table is full. */
    boolean put(Offer offer) {
        Key key = new Key(offer.prefix(), offer.from());
        if (!unlist(key) && offers.size() >= MAX_OFFERS) {
            return false;
        }
        offers.put(key, offer);
        byPrefix.computeIfAbsent(offer.prefix(), prefix -> new ArrayList<>(2)).add(offer);
        choose(offer.prefix());
        return true;
    }

    void withdraw(Name prefix, Neighbour from) {
        if (unlist(new Key(prefix, from))) {
            choose(prefix);
        }
    }

    void withdrawIf(Predicate<Offer> test) {
        offers.values().stream()
                .filter(test)
                .toList()
                .forEach(offer -> withdraw(offer.prefix(), offer.from()));
    }

    Optional<Offer> oldest() {
        return offers.isEmpty() ? Optional.empty() : Optional.of(offers.values().iterator().next());
    }

    private boolean unlist(Key key) {
        Offer old = offers.remove(key);
        if (old != null) {
            byPrefix.computeIfPresent(
                    key.prefix(),
                    (prefix, list) -> list.remove(old) && list.isEmpty() ? null : list);
        }
        return old != null;
    }

    /** Of equal offers the one in use stays, so that routes do not flap. */
    private void choose(Name prefix) {
        Offer before = best.get(prefix);
        List<Offer> candidates =
                own.contains(prefix) ? List.of() : byPrefix.getOrDefault(prefix, List.of());
        Offer chosen =
                candidates.stream()
                        .min(
                                Comparator.comparingLong(Offer::cost)
                                        .thenComparing(
                                                offer ->
                                                        before == null
                                                                || !offer.from()
                                                                        .equals(before.from())))
                        .orElse(null);
        if (chosen == null) {
            best.remove(prefix);
        } else {
            best.put(prefix, chosen);
        }
        if (differs(before, chosen)) {
            onChange.accept(prefix);
        }
    }

    private static boolean differs(@Nullable Offer before, @Nullable Offer after) {
        if (before == null || after == null) {
            return before != null || after != null;
        }
        return before.cost() != after.cost() || before.from().faceId() != after.from().faceId();
    }
}
