package org.waypost.forwarder.cache;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.Cancellable;
import org.waypost.api.EventLoop;
import org.waypost.api.cache.CachePolicyFactory;
import org.waypost.api.plugin.PluginErrors;
import org.waypost.api.plugin.PluginRoster;
import org.waypost.api.plugin.PluginStatus;
import org.waypost.api.table.ContentStore;
import org.waypost.forwarder.plugin.FailureCounter;

/** The control loop's side of the content store: which policy plugin it uses. */
public final class CacheControl {
    public static final String DEFAULT_POLICY = "lru";

    private static final String KIND = "cache-policy";
    private static final Logger LOG = LoggerFactory.getLogger(CacheControl.class);

    private final EventLoop control;
    private final Caches caches;
    private final PluginRoster<String, CachePolicyFactory> policies =
            new PluginRoster<>(KIND, LOG::warn);
    private String chosen = DEFAULT_POLICY;
    private FailureCounter failures = new FailureCounter("", new PluginErrors());
    private Cancellable absenceReport = () -> {};

    public CacheControl(EventLoop control) {
        this.control = control;
        this.caches = new Caches(control);
    }

    public ContentStore store() {
        return caches;
    }

    public void shardBy(int keyComponents) {
        caches.shardBy(keyComponents);
    }

    /** Makes the cache of one more forwarding thread. */
    public Cache addCache(EventLoop loop) {
        Cache cache = caches.add(loop);
        handOver(cache);
        return cache;
    }

    public void install(CachePolicyFactory factory) {
        changeRoster(() -> policies.add(factory, factory::name, factory));
    }

    public void withdraw(CachePolicyFactory factory) {
        changeRoster(() -> policies.remove(factory));
        reportAbsenceSoon();
    }

    private void changeRoster(Runnable change) {
        Optional<CachePolicyFactory> before = policies.find(chosen);
        change.run();
        if (!policies.find(chosen).equals(before)) {
            handOver();
        }
    }

    public Set<String> installedPolicies() {
        return policies.inUse().keySet();
    }

    /** Choosing the policy in use again keeps what it has learnt, unless it was set aside. */
    public void configure(String policy, long maxPackets, long maxBytes) {
        if (!policy.equals(chosen) || failures.isSetAside()) {
            chosen = policy;
            handOver();
        }
        caches.limitTo(maxPackets, maxBytes);
        reportAbsenceSoon();
    }

    /** The installed policies, and the chosen one if it is missing. */
    public List<PluginStatus> plugins() {
        List<String> store = List.of("content store");
        List<PluginStatus> all =
                new ArrayList<>(
                        policies.statuses(
                                name -> name,
                                name ->
                                        name.equals(chosen)
                                                ? new PluginRoster.Use(store, failures.isSetAside())
                                                : new PluginRoster.Use(List.of(), false)));
        if (policies.find(chosen).isEmpty()) {
            all.add(PluginStatus.missing(KIND, chosen, store));
        }
        return all;
    }

    private void handOver() {
        failures = new FailureCounter("The cache policy " + chosen, policies.errorsOf(chosen));
        caches.all().forEach(this::handOver);
    }

    private void handOver(Cache cache) {
        String name = chosen;
        CachePolicyFactory factory = policies.find(name).orElse(null);
        FailureCounter counter = failures;
        cache.loop().execute(() -> cache.usePolicy(name, factory, counter));
    }

    private void reportAbsenceSoon() {
        absenceReport.cancel();
        absenceReport = control.schedule(PluginRoster.GRACE, this::reportIfAbsent);
    }

    private void reportIfAbsent() {
        if (policies.find(chosen).isEmpty()) {
            LOG.warn(
                    "The cache policy {} is not installed; packets are evicted in arrival order",
                    chosen);
        }
    }
}
