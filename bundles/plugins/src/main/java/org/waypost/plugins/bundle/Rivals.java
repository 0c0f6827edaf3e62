package org.waypost.plugins.bundle;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;
import org.waypost.api.strategy.Strategy;
import org.waypost.api.strategy.StrategyFactory;
import org.waypost.api.strategy.StrategyName;

/**
 * The versions of one plugin bundle. Only one may run at a time, since two would share its sockets
 * and its section of the configuration. Strategies are the exception: they run side by side.
 */
final class Rivals {
    private static final Set<String> STRATEGY_TYPES =
            Set.of(Strategy.class.getName(), StrategyFactory.class.getName());

    private final BundleContext context;

    Rivals(BundleContext context) {
        this.context = context;
    }

    /** The other installed versions of a plugin. Libraries do not stand in each other's way. */
    List<Bundle> of(Bundle bundle) {
        String name = Identity.of(bundle).isPlugin() ? bundle.getSymbolicName() : null;
        return Stream.of(context.getBundles())
                .filter(
                        other ->
                                !other.equals(bundle)
                                        && name != null
                                        && name.equals(other.getSymbolicName()))
                .toList();
    }

    static boolean isNewer(Bundle bundle, Bundle than) {
        return bundle.getVersion().compareTo(than.getVersion()) > 0;
    }

    /** The names of a running bundle's strategies; none if it is also another kind of plugin. */
    Set<String> strategiesOf(Bundle bundle) {
        Set<String> names = new TreeSet<>();
        ServiceReference<?>[] services =
                bundle.getState() == Bundle.ACTIVE ? bundle.getRegisteredServices() : null;
        for (ServiceReference<?> service :
                services == null ? new ServiceReference<?>[0] : services) {
            List<String> types = List.of((String[]) service.getProperty(Constants.OBJECTCLASS));
            if (types.stream().anyMatch(STRATEGY_TYPES::contains)) {
                nameOf(service).ifPresent(names::add);
            } else if (types.stream().anyMatch(type -> type.startsWith("org.waypost.api."))) {
                return Set.of();
            }
        }
        return names;
    }

    private Optional<String> nameOf(ServiceReference<?> service) {
        try {
            return Optional.ofNullable(context.getService(service))
                    .map(strategy -> strategy.getClass().getAnnotation(StrategyName.class))
                    .map(StrategyName::value);
        } finally {
            context.ungetService(service);
        }
    }
}
