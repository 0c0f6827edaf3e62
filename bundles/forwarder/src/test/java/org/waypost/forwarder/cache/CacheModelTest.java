package org.waypost.forwarder.cache;

import static java.time.Duration.ofMillis;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.waypost.api.table.ContentStore;
import org.waypost.packet.Data;
import org.waypost.packet.Interest;
import org.waypost.packet.Name;
import org.waypost.packet.NameComponent;
import org.waypost.packet.Signer;

/**
 * Compares the cache, after every step, with a sorted map that does the same in the plainest way.
 */
class CacheModelTest {
    private record Held(Data data, long freshUntil, long arrival) {}

    @Property(seed = "1", tries = 20)
    void agreesWithASortedMap(@ForAll long seed) {
        Random random = new Random(seed);
        int capacity = 1 + random.nextInt(300);
        CacheSpace space = new CacheSpace();
        Cache cache = new Cache(null, space);
        space.limitTo(capacity, Cache.DEFAULT_BYTES);
        TreeMap<Name, Held> model = new TreeMap<>();
        List<Data> coming =
                LongStream.range(0, 1504).mapToObj(step -> randomData(random, step)).toList();
        for (int step = 0; step < coming.size(); step++) {
            if (step % 16 == 0) {
                cache.prefetchPlaces(coming.subList(step, step + 16));
            }
            long now = step * 1_000_000L;
            Data data = coming.get(step);
            int action = random.nextInt(100);
            if (action < 55) {
                cache.admit(data, false, now);
                Held known = model.get(data.fullName());
                model.put(
                        data.fullName(),
                        new Held(
                                data,
                                now + data.freshnessMillis() * 1_000_000,
                                known == null ? step : known.arrival));
                if (model.size() > capacity) {
                    model.values()
                            .remove(
                                    Collections.min(
                                            model.values(), Comparator.comparing(Held::arrival)));
                }
            } else if (action < 98) {
                Name name = data.fullName().prefix(1 + random.nextInt(data.name().size() + 1));
                Interest interest =
                        Interest.builder(name)
                                .canBePrefix(random.nextBoolean())
                                .mustBeFresh(random.nextBoolean())
                                .build();
                Data expected =
                        model.values().stream()
                                .filter(
                                        held ->
                                                interest.matches(held.data)
                                                        && (!interest.mustBeFresh()
                                                                || held.freshUntil > now))
                                .map(Held::data)
                                .findFirst()
                                .orElse(null);
                assertThat(cache.find(interest, now)).isEqualTo(expected);
            } else {
                Name prefix = data.name().prefix(1);
                List<Name> under = model.keySet().stream().filter(prefix::isPrefixOf).toList();
                under.stream().limit(5).forEach(model::remove);
                assertThat(cache.erase(prefix, 5))
                        .isEqualTo(
                                new ContentStore.Erased(
                                        Math.min(5, under.size()), under.size() > 5));
            }
        }
        assertThat(cache.status().entries()).isEqualTo(model.size());
        assertThat(cache.status().bytes())
                .isEqualTo(
                        model.values().stream().mapToLong(held -> held.data.wire().length).sum());
    }

    /** Few enough names to collide, some in rising segments, each with up to three contents. */
    private static Data randomData(Random random, long step) {
        Name name = Name.ROOT;
        for (int depth = random.nextInt(3); depth >= 0; depth--) {
            name = name.append("x".repeat(List.of(0, 5, 10, 29, 61).get(random.nextInt(5))));
        }
        name = random.nextBoolean() ? name.append(NameComponent.segment(step / 4)) : name;
        int variant = random.nextInt(3);
        return Data.builder(name)
                .content(new byte[variant * 2900])
                .freshness(ofMillis(variant * 100L))
                .sign(Signer.DIGEST);
    }

    @Test
    void packetsOfOneNameAreBounded() {
        Cache cache = new Cache(null, new CacheSpace());

        for (int size = 0; size < 50; size++) {
            cache.admit(
                    Data.builder(Name.parse("/sensor"))
                            .content(new byte[size])
                            .freshness(ofMillis(1))
                            .sign(Signer.DIGEST),
                    false,
                    size * 1_000_000L);
        }

        assertThat(cache.status().entries()).isEqualTo(8);
        assertThat(
                        cache.find(
                                        Interest.builder(Name.parse("/sensor"))
                                                .mustBeFresh(true)
                                                .build(),
                                        49_000_000)
                                .content())
                .hasSize(49);
    }
}
