package org.waypost.testkit;

import static java.time.Duration.ofHours;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.waypost.api.cache.CachePolicyFactory;
import org.waypost.api.config.ConfigException;
import org.waypost.packet.Data;
import org.waypost.packet.Name;
import org.waypost.packet.Signer;

/** A router's cache as a consumer sees it, for testing a policy. Names are single words. */
public final class CacheProbe {
    private final VirtualNetwork net = VirtualNetwork.seeded(1);
    private final VirtualRouter router = net.router("cache");
    private final Peer consumer = router.peer();
    private final Peer producer = router.neighbour();

    /** A cache that admits unsolicited Data; {@code limits} is text for the tables section. */
    public CacheProbe(CachePolicyFactory policy, String limits) throws ConfigException {
        router.install(policy).route("/", producer.face(), 0);
        router.configure(
                "tables {\ncs_policy "
                        + policy.name()
                        + "\ncs_unsolicited_policy admit-all\n"
                        + limits
                        + "\n}");
    }

    public VirtualRouter router() {
        return router;
    }

    public void advance(Duration duration) {
        net.advance(duration);
    }

    /** Asks for each name in turn, with answers that stay fresh for an hour. Returns the hits. */
    public int request(String... words) {
        int hits = 0;
        for (String word : words) {
            hits += request(word, ofHours(1)) ? 1 : 0;
        }
        return hits;
    }

    /** Asks for a name, which the producer supplies on a miss. Returns whether it was a hit. */
    public boolean request(String word, Duration freshness) {
        consumer.clear();
        producer.clear();
        consumer.express("/" + word);
        boolean hit = !consumer.data().isEmpty();
        if (!hit) {
            push(word, freshness);
        }
        return hit;
    }

    /** Sends Data, whether or not it was asked for. */
    public void push(String word, Duration freshness) {
        producer.send(
                Data.builder(Name.parse("/" + word)).freshness(freshness).sign(Signer.DIGEST));
    }

    /** Erases these names, and returns those that were held. */
    public List<String> takeOut(String... words) {
        List<String> held = new ArrayList<>();
        for (String word : words) {
            if (net.time()
                            .await(
                                    router.forwarder()
                                            .contentStore()
                                            .erase(Name.parse("/" + word), 1))
                            .count()
                    > 0) {
                held.add(word);
            }
        }
        return held;
    }
}
