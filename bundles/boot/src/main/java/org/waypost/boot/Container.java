package org.waypost.boot;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.startlevel.FrameworkStartLevel;
import org.waypost.boot.wire.Launch;

/** What the start needs to know of Karaf. */
final class Container {
    private static final Duration POLL = Duration.ofMillis(25);

    private final BundleContext context;

    Container(BundleContext context) {
        this.context = context;
    }

    Optional<Path> path(String property) {
        return Optional.ofNullable(context.getProperty(property)).map(Path::of);
    }

    /** Waits until every plugin has had its chance to start. */
    void awaitPlugins() throws InterruptedException {
        int lastLevel = Integer.getInteger(Constants.FRAMEWORK_BEGINNING_STARTLEVEL, 0);
        FrameworkStartLevel levels = context.getBundle(0).adapt(FrameworkStartLevel.class);
        while (levels.getStartLevel() < lastLevel
                || services("org.apache.karaf.features.BootFinished", null).isEmpty()
                || (isSupervised()
                        && services(Object.class.getName(), Launch.filter(Launch.PLUGINS_SETTLED))
                                .isEmpty())) {
            Thread.sleep(POLL.toMillis());
        }
    }

    /** Tells the launcher, if there is one, how the start went. */
    void reportOutcome(int status) {
        for (ServiceReference<?> launcher :
                services(IntConsumer.class.getName(), Launch.filter(Launch.OUTCOME))) {
            ((IntConsumer) context.getService(launcher)).accept(status);
        }
    }

    private boolean isSupervised() {
        return Stream.of(context.getBundles())
                .anyMatch(
                        bundle ->
                                "org.waypost.plugins".equals(bundle.getSymbolicName())
                                        && bundle.getState() == Bundle.ACTIVE);
    }

    private List<ServiceReference<?>> services(String type, @Nullable String filter) {
        try {
            ServiceReference<?>[] found = context.getAllServiceReferences(type, filter);
            return found == null ? List.of() : List.of(found);
        } catch (InvalidSyntaxException e) {
            throw new IllegalArgumentException(e);
        }
    }
}
