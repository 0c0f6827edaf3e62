package org.waypost.api.limit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class QuotaTest {
    private final Quota<String> quota = new Quota<>(100, 60, 4, 6);

    private long fill(String holder) {
        while (quota.tryTake(holder, 1)) {}
        return quota.heldBy(holder);
    }

    @Test
    void holdersMeetTheirOwnLimitThenTheCommonOneAndThenTheReserves() {
        assertThat(Stream.of("a", "b", "c", "d", "e").map(this::fill))
                .containsExactly(60L, 40L, 4L, 2L, 0L);

        quota.giveBack("a", 60);
        assertThat(fill("e")).isEqualTo(54);
    }
}
