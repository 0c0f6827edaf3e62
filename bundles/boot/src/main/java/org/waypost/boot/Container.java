package org.waypost.boot;

import java.io.File;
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
import org.waypost.config.InfoText;

/** What the start needs to know of Karaf. */
final class Container {
    private static final Duration POLL = Duration.ofMillis(25);
    private static final Duration DEPLOY_PATIENCE = Duration.ofSeconds(5);

    private final BundleContext context;

    Container(BundleContext context) {
        this.context = context;
    }

    Optional<Path> path(String property) {
        return Optional.ofNullable(context.getProperty(property)).map(Path::of);
    }

    /** Waits until every plugin has had its chance to start, and names those that did not. */
    List<String> awaitPlugins() throws InterruptedException {
        int lastLevel = Integer.getInteger(Constants.FRAMEWORK_BEGINNING_STARTLEVEL, 0);
        FrameworkStartLevel levels = context.getBundle(0).adapt(FrameworkStartLevel.class);
        while (levels.getStartLevel() < lastLevel
                || services("org.apache.karaf.features.BootFinished", null).isEmpty()) {
            Thread.sleep(POLL.toMillis());
        }
        for (long i = DEPLOY_PATIENCE.dividedBy(POLL); i > 0 && !undeployed().isEmpty(); i--) {
            Thread.sleep(POLL.toMillis());
        }
        return undeployed().stream()
                .map(
                        jar ->
                                InfoText.printable(
                                        jar + ": this plugin has not started. The log says why."))
                .toList();
    }

    /** Tells the launcher, if there is one, how the start went. */
    void reportOutcome(int status) {
        for (ServiceReference<?> launcher :
                services(IntConsumer.class.getName(), Launch.filter(Launch.OUTCOME))) {
            ((IntConsumer) context.getService(launcher)).accept(status);
        }
    }

    private List<File> undeployed() {
        File[] jars =
                path("karaf.base")
                        .orElse(Path.of(""))
                        .resolve("deploy")
                        .toFile()
                        .listFiles((directory, name) -> name.endsWith(".jar"));
        return jars == null ? List.of() : Stream.of(jars).filter(jar -> !isStarted(jar)).toList();
    }

    private boolean isStarted(File jar) {
        String ending = jar.toURI().getRawPath().replaceFirst(".*/", "/deploy/");
        return Stream.of(context.getBundles())
                .filter(bundle -> bundle.getLocation().endsWith(ending))
                .anyMatch(
                        bundle ->
                                bundle.getState() == Bundle.ACTIVE
                                        || bundle.getHeaders().get(Constants.FRAGMENT_HOST)
                                                != null);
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
