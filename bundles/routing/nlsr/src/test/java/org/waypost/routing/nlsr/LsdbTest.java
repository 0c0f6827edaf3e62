package org.waypost.routing.nlsr;

import static java.time.Duration.ofHours;
import static java.time.Duration.ofMinutes;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.waypost.packet.Name;
import org.waypost.routing.nlsr.config.Limits;
import org.waypost.routing.nlsr.lsa.Lsa;
import org.waypost.routing.nlsr.lsa.NameLsaForm;
import org.waypost.testkit.VirtualTime;

class LsdbTest {
    private final VirtualTime time = new VirtualTime(Instant.EPOCH);
    private final Lsdb lsdb =
            new Lsdb(time.newLoop(), Name.parse("/self"), (key, before, after) -> {});

    private static Lsdb.Stored lsa(int router, Map<Name, Double> prefixes, int bytes) {
        Lsa lsa =
                new Lsa(
                        Name.parse("/r" + router),
                        1,
                        Instant.EPOCH,
                        new Lsa.Prefixes(prefixes, NameLsaForm.CURRENT));
        return new Lsdb.Stored(lsa, bytes, interest -> Optional.empty());
    }

    @Test
    void aRouterPastTheLimitIsRefusedUntilAnotherExpires() {
        for (int router = 0; router < Limits.ROUTERS; router++) {
            lsdb.install(lsa(router, Map.of(), 1), ofHours(router == 0 ? 1 : 2));
        }
        assertThat(lsdb.limitExceededBy(lsa(-1, Map.of(), 1))).contains("20000 routers");
        assertThat(lsdb.limitExceededBy(lsa(5, Map.of(), 1))).isEmpty();

        time.advance(ofMinutes(61));

        assertThat(lsdb.limitExceededBy(lsa(-1, Map.of(), 1))).isEmpty();
    }

    @Test
    void prefixesAndBytesAreCountedOverAllRoutersAndARefreshIsNotCountedTwice() {
        Map<Name, Double> thousand = new HashMap<>();
        IntStream.range(0, 1000).forEach(index -> thousand.put(Name.parse("/" + index), 0.0));
        for (int router = 0; router < Limits.PREFIXES / 1000; router++) {
            lsdb.install(lsa(router, thousand, 260_000), ofHours(1));
        }

        assertThat(lsdb.limitExceededBy(lsa(-1, Map.of(Name.ROOT, 0.0), 1)))
                .contains("1000000 prefixes");
        assertThat(lsdb.limitExceededBy(lsa(-1, Map.of(), 10_000_000))).contains("268435456 bytes");
        assertThat(lsdb.limitExceededBy(lsa(5, thousand, 260_000))).isEmpty();
    }
}
