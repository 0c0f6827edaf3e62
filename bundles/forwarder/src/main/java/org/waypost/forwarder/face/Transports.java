package org.waypost.forwarder.face;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.Cancellable;
import org.waypost.api.EventLoop;
import org.waypost.api.face.FaceException;
import org.waypost.api.face.FaceTable;
import org.waypost.api.face.FaceUri;
import org.waypost.api.face.Transport;
import org.waypost.api.plugin.PluginErrors;
import org.waypost.api.plugin.PluginRoster;
import org.waypost.api.plugin.PluginStatus;

/** The installed transports, and the grace period of those that have left. For the control loop. */
public final class Transports {
    private static final String KIND = "transport";
    private static final Duration RETRY = Duration.ofMillis(200);
    private static final Logger LOG = LoggerFactory.getLogger(Transports.class);

    private final EventLoop control;
    private final FaceTable faces;
    private final PluginRoster<String, Transport> roster = new PluginRoster<>(KIND, LOG::warn);
    private final Map<String, Cancellable> gracePeriods = new HashMap<>();

    /** By the name of each transport that has left within the grace period. */
    private final Map<String, List<String>> schemesOfDeparted = new HashMap<>();

    Transports(EventLoop control, FaceTable faces) {
        this.control = control;
        this.faces = faces;
    }

    public void install(Transport transport) {
        roster.add(transport, transport::name, transport);
    }

    public void withdraw(Transport transport) {
        roster.inUse().keySet().stream()
                .filter(name -> roster.find(name).orElseThrow() == transport)
                .forEach(name -> schemesOfDeparted.put(name, ask(name, Transport::schemes)));
        roster.remove(transport).ifPresent(this::startGracePeriod);
    }

    private void startGracePeriod(String name) {
        Cancellable earlier =
                gracePeriods.put(
                        name, control.schedule(PluginRoster.GRACE, () -> endGracePeriod(name)));
        if (earlier != null) {
            earlier.cancel();
        }
    }

    private void endGracePeriod(String name) {
        gracePeriods.remove(name);
        schemesOfDeparted.remove(name);
        if (roster.find(name).isEmpty()) {
            LOG.warn("The transport {} has left and no successor has come; its faces close", name);
            faces.portsOf(name).forEach(port -> port.close("its transport has left"));
        }
    }

    /** The installed transports, and those whose faces wait for a successor. */
    public List<PluginStatus> plugins() {
        List<PluginStatus> all =
                new ArrayList<>(
                        roster.statuses(
                                name -> name, name -> new PluginRoster.Use(placesOf(name), false)));
        gracePeriods.keySet().stream()
                .filter(name -> roster.find(name).isEmpty())
                .forEach(name -> all.add(PluginStatus.missing(KIND, name, placesOf(name))));
        return all;
    }

    private List<String> placesOf(String name) {
        List<String> places = new ArrayList<>();
        ask(name, Transport::channels).forEach(channel -> places.add(channel.toString()));
        int count = faces.portsOf(name).size();
        if (count > 0) {
            places.add(count + (count == 1 ? " face" : " faces"));
        }
        return places;
    }

    /** A transport that fails gives no answer, and the others are asked all the same. */
    private <T> List<T> ask(String name, Function<Transport, Collection<T>> question) {
        try {
            return roster.find(name)
                    .map(transport -> List.copyOf(question.apply(transport)))
                    .orElse(List.of());
        } catch (RuntimeException | LinkageError e) {
            PluginErrors errors = roster.errorsOf(name);
            if (errors.count() == 0) {
                LOG.warn("The transport {} failed; further failures are only counted", name, e);
            }
            errors.record(e);
            return List.of();
        }
    }

    List<FaceUri> channels() {
        return roster.inUse().keySet().stream()
                .flatMap(name -> ask(name, Transport::channels).stream())
                .toList();
    }

    /** Waits for the successor of a transport that is being updated. */
    CompletableFuture<Transport> awaitScheme(String scheme) {
        try {
            return CompletableFuture.completedFuture(forScheme(scheme));
        } catch (FaceException e) {
            if (schemesOfDeparted.values().stream()
                    .noneMatch(schemes -> schemes.contains(scheme))) {
                return CompletableFuture.failedFuture(e);
            }
            CompletableFuture<Boolean> later = new CompletableFuture<>();
            control.schedule(RETRY, () -> later.complete(true));
            return later.thenCompose(due -> awaitScheme(scheme));
        }
    }

    private Transport forScheme(String scheme) {
        Set<String> known = new TreeSet<>();
        for (String name : roster.inUse().keySet()) {
            List<String> schemes = ask(name, Transport::schemes);
            if (schemes.contains(scheme)) {
                return roster.find(name).orElseThrow();
            }
            known.addAll(schemes);
        }
        throw new FaceException(
                FaceException.Kind.UNSUPPORTED,
                "no installed transport has the scheme "
                        + scheme
                        + "; there are: "
                        + String.join(", ", known));
    }
}
