package org.waypost.pcap;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.waypost.api.Cancellable;
import org.waypost.api.EventLoop;
import org.waypost.api.RouterRuntime;
import org.waypost.api.plugin.PluginRoster;

/**
 * Keeps captures open and unread for a transport's successor, and closes those that it does not
 * take. A service; any thread may call it.
 */
@Component(service = CaptureShelf.class, immediate = true)
public final class CaptureShelf implements AutoCloseable {
    private record Shelved(Capture capture, Cancellable expiry) {}

    private final EventLoop control;
    private final Map<String, Shelved> byInterface = new HashMap<>();

    @Activate
    public CaptureShelf(@Reference RouterRuntime runtime) {
        control = runtime.control();
    }

    public synchronized void put(Capture capture) {
        String name = capture.target().name();
        capture.deliverTo(null);
        discard(name);
        byInterface.put(
                name,
                new Shelved(capture, control.schedule(PluginRoster.GRACE, () -> discard(name))));
    }

    public synchronized Optional<Capture> take(String interfaceName) {
        Optional<Shelved> shelved = Optional.ofNullable(byInterface.remove(interfaceName));
        shelved.ifPresent(found -> found.expiry.cancel());
        return shelved.map(Shelved::capture);
    }

    @Deactivate
    @Override
    public synchronized void close() {
        List.copyOf(byInterface.keySet()).forEach(this::discard);
    }

    private void discard(String interfaceName) {
        take(interfaceName).ifPresent(Capture::close);
    }
}
