package org.waypost.lab;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.waypost.lab.input.Text;
import org.waypost.lab.scenario.Scenario;

class HeapEstimateTest {
    private static Optional<String> withFourGigabytes(String setting) {
        Scenario scenario = Scenario.empty();
        scenario.set(new Text("topology=ring:500", "test"));
        scenario.set(new Text(setting, "test"));
        return HeapEstimate.warning(scenario.plans().get(0), 4_000_000_000L);
    }

    @Test
    void onlyANetworkThatWillNotFitIsWarnedOf() {
        assertThat(withFourGigabytes("validation=on").orElseThrow())
                .contains("500 routers need about 7500 MB", "4000 MB", "--validation off");
        assertThat(withFourGigabytes("validation=off")).isEmpty();
        assertThat(withFourGigabytes("routing=none")).isEmpty();
    }
}
