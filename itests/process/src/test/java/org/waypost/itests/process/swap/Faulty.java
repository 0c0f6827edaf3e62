package org.waypost.itests.process.swap;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.waypost.api.cache.CachePolicy;
import org.waypost.api.cache.CachePolicyFactory;
import org.waypost.api.cache.CacheView;
import org.waypost.api.config.ConfigBlock;
import org.waypost.api.config.ConfigChange;
import org.waypost.api.config.ConfigSection;
import org.waypost.api.face.FaceUri;
import org.waypost.api.face.Transport;
import org.waypost.api.management.ManagementModule;
import org.waypost.api.routing.RoutingContext;
import org.waypost.api.routing.RoutingProtocol;
import org.waypost.api.routing.StopReason;
import org.waypost.api.routing.calculator.RankedHop;
import org.waypost.api.routing.calculator.RouteCalculator;
import org.waypost.api.routing.calculator.Topology;
import org.waypost.api.strategy.PendingInterest;
import org.waypost.api.strategy.Strategy;
import org.waypost.api.strategy.StrategyContext;
import org.waypost.api.strategy.StrategyName;
import org.waypost.api.sync.SyncOptions;
import org.waypost.api.sync.SyncProtocol;
import org.waypost.api.sync.SyncSession;
import org.waypost.api.sync.SyncUpdate;
import org.waypost.packet.NackReason;
import org.waypost.packet.Name;

/** Strangers' plugins, each with one fault. They run inside the router. */
public final class Faulty {
    private Faulty() {}

    static RuntimeException fault() {
        return new IllegalStateException("a planted fault");
    }

    @StrategyName("/localhost/nfd/strategy/throwing/v=1")
    public static final class ThrowingStrategy implements Strategy {
        @Override
        public void afterReceiveInterest(PendingInterest pending, StrategyContext context) {
            throw fault();
        }
    }

    public static final class ThrowingPolicy implements CachePolicyFactory {
        @Override
        public String name() {
            return "throwing";
        }

        @Override
        public CachePolicy create(CacheView cache) {
            throw fault();
        }
    }

    public static final class ThrowingTransport implements Transport {
        @Override
        public String name() {
            return "a-throwing";
        }

        @Override
        public Set<String> schemes() {
            throw fault();
        }

        @Override
        public List<FaceUri> channels() {
            throw fault();
        }
    }

    /** Throws on every call, as every kind of plugin that has a name. */
    public static final class Nameless
            implements Transport,
                    CachePolicyFactory,
                    ManagementModule,
                    RoutingProtocol,
                    SyncProtocol,
                    RouteCalculator,
                    ConfigSection {
        @Override
        public String name() {
            throw fault();
        }

        @Override
        public Set<String> schemes() {
            throw fault();
        }

        @Override
        public List<FaceUri> channels() {
            throw fault();
        }

        @Override
        public CachePolicy create(CacheView cache) {
            throw fault();
        }

        @Override
        public int origin() {
            throw fault();
        }

        @Override
        public void start(RoutingContext context) {
            throw fault();
        }

        @Override
        public void stop(StopReason reason) {
            throw fault();
        }

        @Override
        public boolean isHopByHop() {
            throw fault();
        }

        @Override
        public SyncSession start(SyncOptions options, Consumer<List<SyncUpdate>> listener) {
            throw fault();
        }

        @Override
        public Map<Name, List<RankedHop>> calculate(Topology topology) {
            throw fault();
        }

        @Override
        public String path() {
            throw fault();
        }

        @Override
        public ConfigChange read(ConfigBlock section) {
            throw fault();
        }
    }

    /** Takes the names of shipped plugins. */
    @StrategyName("/localhost/nfd/strategy/best-route/v=5")
    public static final class Impostor implements Strategy, ManagementModule {
        @Override
        public void afterReceiveInterest(PendingInterest pending, StrategyContext context) {
            context.reject(pending, NackReason.NO_ROUTE);
        }

        @Override
        public String name() {
            return "rib";
        }
    }

    /** Blocks for as long as the system property {@code block} is true. */
    @StrategyName("/localhost/nfd/strategy/blocking/v=1")
    public static final class BlockingStrategy implements Strategy {
        @Override
        public void afterReceiveInterest(PendingInterest pending, StrategyContext context) {
            while (Boolean.getBoolean("block")) {
                LockSupport.parkNanos(10_000_000);
            }
            context.forward(pending, context.usableNextHops(pending).get(0));
        }
    }

    public static final class FailingComponent implements CachePolicyFactory {
        public FailingComponent() {
            throw fault();
        }

        @Override
        public String name() {
            return "failing";
        }

        @Override
        public CachePolicy create(CacheView cache) {
            throw fault();
        }
    }

    public static final class FailingActivator implements BundleActivator {
        @Override
        public void start(BundleContext context) {
            throw fault();
        }

        @Override
        public void stop(BundleContext context) {}
    }
}
