package org.waypost.plugins.bundle;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.wiring.FrameworkWiring;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Moves plugins on to the new version of a library, which frees the old one. A refresh restarts all
 * that depends on a bundle, so there is none if that would reach beyond plugins.
 */
public final class StaleWiring {
    private static final Logger LOG = LoggerFactory.getLogger(StaleWiring.class);

    private final FrameworkWiring wiring;
    private Set<Long> handled = Set.of();

    public StaleWiring(BundleContext context) {
        wiring = context.getBundle(0).adapt(FrameworkWiring.class);
    }

    public void review() {
        Set<Long> revisions = new HashSet<>(handled);
        Collection<Bundle> pending = wiring.getRemovalPendingBundles();
        revisions.retainAll(pending.stream().map(Bundle::getLastModified).toList());
        for (Bundle replaced : pending) {
            List<Identity> users =
                    wiring.getDependencyClosure(List.of(replaced)).stream()
                            .filter(user -> !user.equals(replaced))
                            .map(Identity::of)
                            .toList();
            // Plugins that use an uninstalled library would not come back from a refresh.
            boolean worthIt = users.isEmpty() == (replaced.getState() == Bundle.UNINSTALLED);
            if (!worthIt || handled.contains(replaced.getLastModified())) {
                continue;
            }
            revisions.add(replaced.getLastModified());
            Optional<Identity> bystander =
                    users.stream().filter(user -> !user.isPlugin()).findFirst();
            if (bystander.isPresent()) {
                LOG.warn(
                        "The former {} stays in use until the router restarts, since {} depends on it",
                        replaced.getSymbolicName(),
                        bystander.get().name());
            } else {
                wiring.refreshBundles(List.of(replaced));
            }
        }
        handled = revisions;
    }
}
