package org.waypost.dashboard.osgi;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.config.ConfigBlock;
import org.waypost.api.config.ConfigChange;
import org.waypost.api.config.ConfigException;
import org.waypost.api.config.ConfigSection;
import org.waypost.api.config.Location;
import org.waypost.api.console.CommandFailure;
import org.waypost.api.console.ConsoleCommand;
import org.waypost.api.console.ExitStatus;
import org.waypost.api.console.Fields;
import org.waypost.api.console.Report;
import org.waypost.dashboard.Dashboard;
import org.waypost.dashboard.RouterView;

/** Opens, moves and closes the dashboard as the configuration says. For the control loop. */
final class DashboardSection implements ConfigSection {
    private static final Logger LOG = LoggerFactory.getLogger(DashboardSection.class);

    private final Path stateDirectory;
    private final Supplier<List<RouterView>> routers;
    private @Nullable String token;
    private @Nullable Settings settings;
    private @Nullable Dashboard dashboard;
    private boolean closed;

    DashboardSection(Path stateDirectory, Supplier<List<RouterView>> routers) {
        this.stateDirectory = stateDirectory;
        this.routers = routers;
    }

    @Override
    public String path() {
        return "dashboard";
    }

    @Override
    public ConfigChange read(ConfigBlock section) {
        return new Change(Settings.read(section), section.location());
    }

    ConsoleCommand command() {
        return ConsoleCommand.immediate(
                "dashboard",
                "Prints the dashboard's address, with the token that allows changes",
                List.of(),
                call -> address());
    }

    synchronized Report address() {
        if (dashboard == null || token == null) {
            throw new CommandFailure(
                    ExitStatus.FAILED,
                    "the dashboard is off; see the section dashboard of nfd.conf, and the log");
        }
        return new Report.Sentence(
                dashboard.operatorUrl(),
                new Fields().add("url", dashboard.url()).add("token", token));
    }

    /** Any thread may call this. */
    synchronized void close() {
        closed = true;
        replace(null);
    }

    private synchronized void replace(@Nullable Dashboard next) {
        if (dashboard != null) {
            dashboard.close();
        }
        dashboard = next;
        if (closed && next != null) {
            replace(null);
        }
    }

    private Dashboard open(InetSocketAddress address) throws IOException {
        token = token == null ? TokenFile.load(stateDirectory.resolve("dashboard.token")) : token;
        return Dashboard.open(address, routers, token, () -> StateSpace.problems(stateDirectory));
    }

    private Dashboard openAnywhere(InetAddress address) throws IOException {
        try {
            return open(new InetSocketAddress(address, Settings.USUAL_PORT));
        } catch (IOException taken) {
            return open(new InetSocketAddress(address, 0));
        }
    }

    private final class Change implements ConfigChange {
        private final Settings next;
        private final Location where;
        private boolean moves;
        private @Nullable Dashboard opened;
        private @Nullable InetSocketAddress vacated;

        Change(Settings next, Location where) {
            this.next = next;
            this.where = where;
        }

        @Override
        public void prepare() throws ConfigException {
            moves = settings == null || dashboard == null || !next.listensLike(settings);
            if (!moves || !next.enabled()) {
                return;
            }
            if (dashboard != null
                    && dashboard.address().getPort() == next.port().orElse(Settings.USUAL_PORT)) {
                vacated = dashboard.address();
                replace(null);
            }
            try {
                opened =
                        next.port().isPresent()
                                ? open(
                                        new InetSocketAddress(
                                                next.address(), next.port().getAsInt()))
                                : openAnywhere(next.address());
            } catch (IOException e) {
                String problem =
                        "the dashboard cannot listen on "
                                + next.address().getHostAddress()
                                + (next.port().isPresent() ? " port " + next.port().getAsInt() : "")
                                + ": "
                                + e.getMessage()
                                + ".";
                if (next.port().isPresent() || !next.address().isLoopbackAddress()) {
                    abandon();
                    throw new ConfigException(
                            where,
                            problem + "\n  Choose another address or port, or \"port auto\".");
                }
                LOG.warn("Going on without it, as {}", problem);
            }
        }

        @Override
        public void commit() {
            settings = next;
            if (moves) {
                replace(opened);
            }
            Dashboard current = dashboard;
            if (current != null) {
                current.allowHosts(next.hosts());
                LOG.info("The dashboard is at {}", current.url());
            }
        }

        @Override
        public void abandon() {
            if (opened != null) {
                opened.close();
            }
            if (vacated != null && settings != null) {
                try {
                    Dashboard restored = open(vacated);
                    restored.allowHosts(settings.hosts());
                    replace(restored);
                } catch (IOException e) {
                    LOG.warn("The dashboard has lost {}: {}", vacated, e.getMessage());
                }
                vacated = null;
            }
        }
    }
}
