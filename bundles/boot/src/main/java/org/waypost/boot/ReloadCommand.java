package org.waypost.boot;

import static java.util.Objects.requireNonNull;

import org.apache.karaf.shell.api.action.Action;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.bundle.Header;
import org.waypost.api.config.ConfigException;

/** {@code ndn:reload}. */
@Service
@Header(name = "Karaf-Commands", value = "org.waypost.boot")
@Command(
        scope = "ndn",
        name = "reload",
        description = "Reads the configuration files again, and applies all of them or nothing")
public final class ReloadCommand implements Action {
    @Reference private @Nullable Boot boot;

    @Override
    public @Nullable Object execute() throws InterruptedException {
        Boot router = requireNonNull(boot);
        try {
            router.reload().forEach(warning -> System.err.println("warning: " + warning));
            System.out.println("Reloaded " + router.sources());
            return null;
        } catch (ConfigException e) {
            System.err.println(e.getMessage());
            return 1;
        }
    }
}
