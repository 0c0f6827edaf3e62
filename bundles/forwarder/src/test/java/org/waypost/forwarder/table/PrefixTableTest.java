package org.waypost.forwarder.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.waypost.packet.Name;
import org.waypost.packet.NameComponent;

class PrefixTableTest {
    @Property(seed = "1", tries = 10)
    void agreesWithAMapWhileItGrowsAndShrinks(@ForAll long seed) {
        Random random = new Random(seed);
        PrefixTable<Integer> table = new PrefixTable<>();
        Map<Name, Integer> model = new HashMap<>();
        for (int step = 0; step < 4000; step++) {
            Name name = Name.ROOT;
            for (int depth = random.nextInt(5); depth > 0; depth--) {
                name = name.append(NameComponent.segment(random.nextInt(4)));
            }
            if (random.nextInt(4) > (step < 2000 ? 0 : 2) && step < 3000) {
                table.put(name, step);
                model.put(name, step);
            } else {
                table.remove(name);
                model.remove(name);
            }
            Name asked = name.append("x");
            Integer expected = null;
            for (int length = 0; length <= asked.size(); length++) {
                expected = model.getOrDefault(asked.prefix(length), expected);
            }
            assertThat(table.longestMatch(asked)).isEqualTo(expected);
        }
        assertThat(table.values()).containsExactlyInAnyOrderElementsOf(model.values());
    }

    @Example
    void aReaderAlwaysFindsWhatStaysWhileOtherEntriesComeAndGo() {
        PrefixTable<Name> table = new PrefixTable<>();
        List<Name> all = IntStream.range(0, 3000).mapToObj(i -> Name.parse("/" + i)).toList();
        List<Name> staying = all.subList(0, 20);
        staying.forEach(name -> table.put(name, name));
        CompletableFuture<Void> writing =
                CompletableFuture.runAsync(
                        () -> {
                            for (int round = 0; round < 30; round++) {
                                all.forEach(name -> table.put(name, name));
                                all.subList(staying.size(), all.size()).forEach(table::remove);
                            }
                        });
        do {
            assertThat(staying).allMatch(name -> name.equals(table.get(name)));
            assertThat(all)
                    .allMatch(
                            name -> name.equals(Objects.requireNonNullElse(table.get(name), name)));
        } while (!writing.isDone());
        writing.join();
        assertThat(table.values()).containsExactlyInAnyOrderElementsOf(staying);
    }
}
