package org.waypost.strategy.asf;

import java.time.Duration;
import org.waypost.api.strategy.StrategyParameters;

/** The parameters that asf has beside those of retransmission suppression. */
record AsfSettings(Duration probingInterval, int maxTimeouts, Duration measurementsLifetime) {
    static AsfSettings of(StrategyParameters parameters) {
        int interval = parameters.integer("probing-interval", 60_000, 1000);
        int lifetime = parameters.integer("measurements-lifetime", 300_000, 1);
        if (lifetime <= interval) {
            throw new IllegalArgumentException(
                    "measurements-lifetime is "
                            + lifetime
                            + ", but must be above probing-interval, which is "
                            + interval);
        }
        return new AsfSettings(
                Duration.ofMillis(interval),
                parameters.integer("max-timeouts", 3, 0),
                Duration.ofMillis(lifetime));
    }
}
