package org.waypost.forwarder.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;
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
            if (step < 1000) {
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
}
