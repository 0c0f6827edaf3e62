package org.waypost.rib.routing;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.Cancellable;
import org.waypost.api.EventLoop;
import org.waypost.api.RouterRuntime;
import org.waypost.api.config.Suggestions;
import org.waypost.api.plugin.PluginErrors;
import org.waypost.api.plugin.PluginHost;
import org.waypost.api.plugin.PluginStatus;
import org.waypost.api.rib.Origins;
import org.waypost.api.rib.Rib;
import org.waypost.api.rib.RouteEvent;
import org.waypost.api.routing.ProtocolStatus;
import org.waypost.api.routing.RoutingManager;
import org.waypost.api.routing.RoutingProtocol;

/**
 * The routing manager. Of two protocols with the same name or origin the first is used, and the
 * second steps in when it leaves.
 */
@Component(
        service = {RoutingManager.class, PluginHost.class},
        immediate = true)
public final class Protocols implements RoutingManager, PluginHost {
    private static final String KIND = "routing";
    private static final Logger LOG = LoggerFactory.getLogger(Protocols.class);
    private static final Pattern NAME = Pattern.compile("[a-z][a-z0-9-]{0,31}");
    private static final long STOP_WAIT_SECONDS = 5;

    private record Installed(RoutingProtocol protocol, String name, int origin) {}

    private final EventLoop control;
    private final Rib rib;
    private final List<Installed> waiting = new ArrayList<>();
    private final IdentityHashMap<RoutingProtocol, PluginErrors> refused = new IdentityHashMap<>();
    private final Map<String, Seat> seats = new TreeMap<>();
    private Cancellable ribEvents = () -> {};

    @Activate
    public Protocols(@Reference RouterRuntime runtime, @Reference Rib rib) {
        this.control = runtime.control();
        this.rib = rib;
        control.execute(() -> ribEvents = rib.onChange(this::onRouteEvent));
    }

    /** Stops all protocols and flushes their routes. Any thread may call this. */
    @Deactivate
    public void close() {
        control.execute(
                () -> {
                    waiting.clear();
                    seats.values().forEach(Seat::disable);
                    seats.clear();
                    ribEvents.cancel();
                });
    }

    /** Starts a protocol, unless its name is disabled. Any thread may call this. */
    public void install(RoutingProtocol protocol) {
        control.execute(() -> add(protocol));
    }

    /** Stops a protocol, whose routes then wait for a successor. Any thread may call this. */
    public void withdraw(RoutingProtocol protocol) {
        control.execute(
                () -> {
                    waiting.removeIf(each -> each.protocol() == protocol);
                    refused.remove(protocol);
                    seats.values().stream()
                            .filter(seat -> seat.isHeldBy(protocol))
                            .forEach(Seat::vacate);
                    waiting.removeIf(this::seat);
                });
    }

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    void addProtocol(RoutingProtocol protocol) {
        install(protocol);
    }

    /** Waits for the stop, which may load classes and so must come before the bundle goes. */
    void removeProtocol(RoutingProtocol protocol) {
        withdraw(protocol);
        if (control.inLoop()) {
            return;
        }
        try {
            control.call(() -> true).get(STOP_WAIT_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (ExecutionException | TimeoutException e) {
            LOG.warn("{} is slow to stop", protocol.getClass().getName());
        }
    }

    @Override
    public List<ProtocolStatus> list() {
        return seats.values().stream()
                .filter(Seat::isListed)
                .map(Seat::status)
                .sorted(Comparator.comparingInt(ProtocolStatus::origin))
                .toList();
    }

    @Override
    public List<PluginStatus> plugins() {
        List<PluginStatus> all = new ArrayList<>();
        seats.values().stream().filter(Seat::isListed).forEach(seat -> all.add(pluginIn(seat)));
        for (Installed each : waiting) {
            all.add(
                    new PluginStatus(
                            Optional.of(each.protocol().getClass()),
                            KIND,
                            each.name(),
                            PluginStatus.State.STANDBY,
                            List.of(),
                            0,
                            Optional.of(
                                    "it repeats another protocol's name, or its origin "
                                            + each.origin())));
        }
        refused.forEach(
                (protocol, errors) ->
                        all.add(
                                errors.status(
                                        protocol,
                                        KIND,
                                        protocol.getClass().getName(),
                                        PluginStatus.State.FAILED,
                                        List.of())));
        return all;
    }

    private static PluginStatus pluginIn(Seat seat) {
        ProtocolStatus status = seat.status();
        PluginStatus.State state =
                switch (status.state()) {
                    case FAILED -> PluginStatus.State.FAILED;
                    case LEFT -> PluginStatus.State.MISSING;
                    default -> PluginStatus.State.ACTIVE;
                };
        List<String> uses =
                status.routes() == 0
                        ? List.of()
                        : List.of(status.routes() + (status.routes() == 1 ? " route" : " routes"));
        return new PluginStatus(
                seat.holderType(),
                KIND,
                status.name(),
                state,
                uses,
                status.errors(),
                status.lastError());
    }

    @Override
    public ProtocolStatus enable(String name) {
        return change(name, Seat::enable);
    }

    @Override
    public ProtocolStatus disable(String name) {
        return change(name, Seat::disable);
    }

    @Override
    public ProtocolStatus tune(String name, Map<String, String> settings) {
        return change(name, seat -> seat.tune(settings));
    }

    private ProtocolStatus change(String name, Consumer<Seat> action) {
        Seat seat = seats.get(name);
        if (seat == null || !seat.isListed()) {
            List<String> names = list().stream().map(ProtocolStatus::name).toList();
            throw new IllegalArgumentException(
                    "no such routing protocol is installed."
                            + Suggestions.didYouMean(name, names)
                            + " Installed: "
                            + (names.isEmpty() ? "none" : String.join(", ", names)));
        }
        action.accept(seat);
        return seat.status();
    }

    private void add(RoutingProtocol protocol) {
        String type = protocol.getClass().getName();
        Installed installed;
        try {
            installed = identify(protocol);
        } catch (RuntimeException | LinkageError e) {
            LOG.error(
                    "The routing protocol {} cannot be installed: {}",
                    type,
                    PluginErrors.describe(e));
            refused.computeIfAbsent(protocol, any -> new PluginErrors()).record(e);
            return;
        }
        if (!seat(installed)) {
            waiting.add(installed);
            LOG.warn(
                    "The routing protocol {} repeats the name {} or the origin {}; it is not used"
                            + " while the first is installed",
                    type,
                    installed.name(),
                    installed.origin());
        }
    }

    private static Installed identify(RoutingProtocol protocol) {
        Installed installed = new Installed(protocol, protocol.name(), protocol.origin());
        if (!NAME.matcher(installed.name()).matches()) {
            throw new IllegalArgumentException(
                    "a name has up to 32 lower-case letters, digits and hyphens");
        }
        if (installed.origin() < 0 || installed.origin() > Origins.MAX) {
            throw new IllegalArgumentException("an origin is from 0 to " + Origins.MAX);
        }
        return installed;
    }

    private boolean seat(Installed candidate) {
        List<String> rivals =
                seats.keySet().stream().filter(name -> overlaps(name, candidate)).toList();
        if (rivals.stream().map(seats::get).anyMatch(Seat::isHeld)) {
            return false;
        }
        for (String name : rivals) {
            Seat seat = requireNonNull(seats.get(name));
            if (!name.equals(candidate.name()) || seat.routes().origin() != candidate.origin()) {
                seat.flush();
                seats.remove(name);
            }
        }
        seats.computeIfAbsent(
                        candidate.name(),
                        name -> new Seat(name, new OwnedRoutes(rib, candidate.origin()), control))
                .admit(candidate.protocol());
        return true;
    }

    private boolean overlaps(String name, Installed candidate) {
        return name.equals(candidate.name())
                || requireNonNull(seats.get(name)).routes().origin() == candidate.origin();
    }

    private void onRouteEvent(RouteEvent event) {
        for (Seat seat : seats.values()) {
            if (seat.routes().origin() == event.route().origin()) {
                seat.routes().review(event.route().key());
            }
        }
    }
}
