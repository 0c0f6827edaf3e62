package org.waypost.io.stream;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class HoldingsTest {
    private long now;
    private final Holdings holdings = new Holdings(100, () -> now);
    private final List<String> givenUp = new ArrayList<>();

    private Holdings.Share holding(String name, int bytes) {
        Holdings.Share share = holdings.share(() -> givenUp.add(name));
        share.set(bytes, false);
        return share;
    }

    @Test
    void pastTheLimitThoseGoThatHaveWaitedLongestWithoutProgress() {
        Holdings.Share reading = holding("reading", 30);
        Holdings.Share deaf = holding("deaf", 20);
        holding("done", 20).set(0, false);
        holding("later", 30);
        reading.set(25, true);
        deaf.set(30, false);
        assertThat(givenUp).isEmpty();

        holding("new", 50);

        assertThat(givenUp).containsExactly("deaf", "later");
        assertThat(holdings.total()).isEqualTo(75);
    }

    @Test
    void onlyThoseThatHaveStalledMakeRoomBelowTheLimit() {
        holding("deaf", 30);
        holding("also deaf", 20);
        Holdings.Share reading = holding("reading", 30);
        now += 2_000_000_000L;
        holdings.giveUpStalledDownTo(60);
        assertThat(givenUp).isEmpty();

        now += 4_000_000_000L;
        reading.set(25, true);
        holdings.giveUpStalledDownTo(60);
        assertThat(givenUp).containsExactly("deaf");
        holdings.giveUpStalledDownTo(10);
        assertThat(givenUp).containsExactly("deaf", "also deaf");
    }
}
