package org.waypost.forwarder.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.waypost.packet.Name;

class PrefixesByFaceTest {
    @Test
    void longPrefixesThatCameAndWentDoNotPileUpBehindShortOnes() {
        PrefixesByFace prefixes = new PrefixesByFace((name, face) -> name.valueLength() < 100);
        IntStream.range(0, 1000).forEach(i -> prefixes.afterAdd(null, Name.parse("/" + i)));
        for (int i = 0; i < 900; i++) {
            Name passing = Name.parse("/" + "x".repeat(4000) + i);
            prefixes.afterAdd(null, passing);
            prefixes.afterRemove(null, passing);
        }

        assertThat(prefixes.remove(null)).hasSizeBetween(1000, 1015);
    }
}
