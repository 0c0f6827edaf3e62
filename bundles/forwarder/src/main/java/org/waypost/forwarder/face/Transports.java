package org.waypost.forwarder.face;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.Cancellable;
import org.waypost.api.EventLoop;
import org.waypost.api.face.FaceException;
import org.waypost.api.face.FaceTable;
import org.waypost.api.face.FaceUri;
import org.waypost.api.face.Transport;
import org.waypost.forwarder.plugin.PluginRoster;

/** The installed transports, and the grace period of those that have left. For the control loop. */
public final class Transports {
    private static final Logger LOG = LoggerFactory.getLogger(Transports.class);

    private final EventLoop control;
    private final FaceTable faces;
    private final PluginRoster<String, Transport> roster = new PluginRoster<>("transport");
    private final Map<String, Cancellable> gracePeriods = new HashMap<>();

    Transports(EventLoop control, FaceTable faces) {
        this.control = control;
        this.faces = faces;
    }

    public void install(Transport transport) {
        roster.add(transport, transport::name, transport);
    }

    public void withdraw(Transport transport) {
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
        if (roster.find(name).isEmpty()) {
            LOG.warn("The transport {} has left and no successor has come; its faces close", name);
            faces.portsOf(name).forEach(port -> port.close("its transport has left"));
        }
    }

    List<FaceUri> channels() {
        return roster.inUse().values().stream()
                .flatMap(transport -> transport.channels().stream())
                .toList();
    }

    Transport forScheme(String scheme) {
        Set<String> known = new TreeSet<>();
        for (Transport transport : roster.inUse().values()) {
            if (transport.schemes().contains(scheme)) {
                return transport;
            }
            known.addAll(transport.schemes());
        }
        throw new FaceException(
                FaceException.Kind.UNSUPPORTED,
                "no installed transport has the scheme "
                        + scheme
                        + "; there are: "
                        + String.join(", ", known));
    }
}
