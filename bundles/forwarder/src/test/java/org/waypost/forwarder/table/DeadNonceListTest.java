package org.waypost.forwarder.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.waypost.packet.Name;

class DeadNonceListTest {
    @Test
    void remembersEveryPairForItsLifetimeWhileItGrows() {
        DeadNonceList list = new DeadNonceList();
        Name name = Name.parse("/a");
        IntStream.range(0, 1000).forEach(nonce -> list.add(name, nonce, nonce));
        long lifetime = DeadNonceList.LIFETIME_MILLIS * 1_000_000;

        assertThat(
                        IntStream.range(0, 2000)
                                .filter(nonce -> list.contains(name, nonce, lifetime + 499)))
                .containsExactlyElementsOf(IntStream.range(500, 1000).boxed().toList());
        assertThat(list.contains(Name.parse("/b"), 999, 0)).isFalse();
    }
}
