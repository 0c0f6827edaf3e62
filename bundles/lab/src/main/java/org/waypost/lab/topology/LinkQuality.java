package org.waypost.lab.topology;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.waypost.lab.input.Text;
import org.waypost.lab.input.Values;

/**
 * What a link does to packets, in each direction.
 *
 * @param loss in percent
 * @param bandwidth in Mbit/s; 0 for no limit
 * @param queue the packets that may wait for the bandwidth
 */
public record LinkQuality(
        Duration delay, Duration jitter, double loss, double bandwidth, int queue) {
    public static final LinkQuality PERFECT =
            new LinkQuality(Duration.ZERO, Duration.ZERO, 0, 0, 1000);

    /** Mini-NDN's keys. */
    public static final List<String> KEYS =
            List.of("delay", "jitter", "loss", "bw", "max_queue_size");

    private static final Duration LONGEST_DELAY = Duration.ofHours(1);

    public static LinkQuality ofDelay(Duration delay) {
        return new LinkQuality(delay, Duration.ZERO, 0, 0, PERFECT.queue);
    }

    /** A copy with the values that {@code given} has for any of the {@link #KEYS}. */
    public LinkQuality with(Function<String, Optional<Text>> given) {
        return new LinkQuality(
                given.apply("delay")
                        .map(text -> Values.time("delay", text, Duration.ZERO, LONGEST_DELAY))
                        .orElse(delay),
                given.apply("jitter")
                        .map(text -> Values.time("jitter", text, Duration.ZERO, LONGEST_DELAY))
                        .orElse(jitter),
                given.apply("loss").map(text -> Values.percent("loss", text)).orElse(loss),
                given.apply("bw")
                        .map(text -> Values.decimal("bw (Mbit/s)", text, 0.001, 1e6))
                        .orElse(bandwidth),
                given.apply("max_queue_size")
                        .map(text -> (int) Values.whole("max_queue_size", text, 1, 100_000))
                        .orElse(queue));
    }

    /** As in a topology file. */
    @Override
    public String toString() {
        return "delay="
                + Values.plain(delay)
                + (jitter.isZero() ? "" : " jitter=" + Values.plain(jitter))
                + (loss == 0 ? "" : " loss=" + Values.plain(loss))
                + (bandwidth == 0 ? "" : " bw=" + Values.plain(bandwidth))
                + (queue == PERFECT.queue ? "" : " max_queue_size=" + queue);
    }
}
