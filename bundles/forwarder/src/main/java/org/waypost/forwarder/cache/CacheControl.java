package org.waypost.forwarder.cache;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.Cancellable;
import org.waypost.api.EventLoop;
import org.waypost.api.cache.CachePolicyFactory;
import org.waypost.api.plugin.PluginErrors;
import org.waypost.api.plugin.PluginRoster;
import org.waypost.api.plugin.PluginStatus;
import org.waypost.api.table.CacheStatus;
import org.waypost.api.table.ContentStore;
import org.waypost.forwarder.plugin.FailureCounter;
import org.waypost.packet.Interest;
import org.waypost.packet.Name;

/** The control loop's side of the content store: its settings, and which policy plugin it uses. */
public final class CacheControl implements ContentStore {
    public static final String DEFAULT_POLICY = "lru";

    private static final String KIND = "cache-policy";
    private static final Logger LOG = LoggerFactory.getLogger(CacheControl.class);

    private final EventLoop control;
    private final EventLoop forwarding;
    private final Cache cache;
    private final PluginRoster<String, CachePolicyFactory> policies =
            new PluginRoster<>(KIND, LOG::warn);
    private String chosen = DEFAULT_POLICY;
    private FailureCounter failures = new FailureCounter("", new PluginErrors());
    private Cancellable absenceReport = () -> {};

    public CacheControl(EventLoop control, EventLoop forwarding, Cache cache) {
        this.control = control;
        this.forwarding = forwarding;
        this.cache = cache;
        control.execute(this::handOver);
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
        forwarding.execute(() -> cache.limitTo(maxPackets, maxBytes));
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
        String name = chosen;
        CachePolicyFactory factory = policies.find(name).orElse(null);
        FailureCounter counter =
                new FailureCounter("The cache policy " + name, policies.errorsOf(name));
        failures = counter;
        forwarding.execute(() -> cache.usePolicy(name, factory, counter));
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

    @Override
    public CompletableFuture<CacheStatus> status() {
        return onCache(cache::status);
    }

    @Override
    public CompletableFuture<CacheStatus> configure(
            OptionalLong capacity, Optional<Boolean> admit, Optional<Boolean> serve) {
        return onCache(
                () -> {
                    CacheStatus old = cache.status();
                    cache.limitTo(capacity.orElse(old.capacity()), old.byteCapacity());
                    cache.setFlags(admit.orElse(old.admits()), serve.orElse(old.serves()));
                    return cache.status();
                });
    }

    @Override
    public CompletableFuture<Erased> erase(Name prefix, int limit) {
        return onCache(() -> cache.erase(prefix, limit));
    }

    @Override
    public CompletableFuture<Optional<Cached>> peek(Interest interest) {
        return onCache(() -> cache.peek(interest, forwarding.nanoTime()));
    }

    private <T> CompletableFuture<T> onCache(Supplier<T> task) {
        return forwarding.call(task).whenCompleteAsync((result, failure) -> {}, control);
    }
}
