package org.waypost.forwarder.osgi;

import static org.osgi.service.component.annotations.ReferenceCardinality.MULTIPLE;
import static org.osgi.service.component.annotations.ReferencePolicy.DYNAMIC;

import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.waypost.api.cache.CachePolicyFactory;
import org.waypost.api.face.Transport;
import org.waypost.api.strategy.Strategy;
import org.waypost.api.strategy.StrategyFactory;
import org.waypost.forwarder.Forwarder;

/**
 * Installs every strategy, cache policy and transport that is published, and withdraws it again.
 */
@Component(
        service = {},
        immediate = true)
public final class PluginWhiteboard {
    private final Forwarder forwarder;

    @Activate
    public PluginWhiteboard(@Reference Forwarder forwarder) {
        this.forwarder = forwarder;
    }

    @Reference(cardinality = MULTIPLE, policy = DYNAMIC)
    void addStrategy(Strategy strategy) {
        forwarder.install(strategy);
    }

    void removeStrategy(Strategy strategy) {
        forwarder.withdraw(strategy);
    }

    @Reference(cardinality = MULTIPLE, policy = DYNAMIC)
    void addStrategyFactory(StrategyFactory factory) {
        forwarder.install(factory);
    }

    void removeStrategyFactory(StrategyFactory factory) {
        forwarder.withdraw(factory);
    }

    @Reference(cardinality = MULTIPLE, policy = DYNAMIC)
    void addCachePolicy(CachePolicyFactory factory) {
        forwarder.install(factory);
    }

    void removeCachePolicy(CachePolicyFactory factory) {
        forwarder.withdraw(factory);
    }

    @Reference(cardinality = MULTIPLE, policy = DYNAMIC)
    void addTransport(Transport transport) {
        forwarder.install(transport);
    }

    void removeTransport(Transport transport) {
        forwarder.withdraw(transport);
    }
}
