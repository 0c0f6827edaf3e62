package org.waypost.transport.ether;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.EventLoop;
import org.waypost.api.face.Face;
import org.waypost.api.face.FaceException;
import org.waypost.api.face.FacePort;
import org.waypost.api.face.FaceSettings;
import org.waypost.api.face.FaceTable;
import org.waypost.api.face.FaceUri;
import org.waypost.io.NetInterface;
import org.waypost.io.ParkedLink;
import org.waypost.pcap.Capture;
import org.waypost.pcap.CaptureShelf;
import org.waypost.pcap.Mac;

/** Keeps a capture open on each Ethernet interface that is up. Called off the forwarding loop. */
final class Segments {
    private static final Logger LOG = LoggerFactory.getLogger(Segments.class);

    private final FaceTable faces;
    private final EventLoop loop;
    private final CaptureShelf shelf;
    private final Map<String, Segment> segments = new ConcurrentHashMap<>();
    private final Map<String, Capture> captures = new ConcurrentHashMap<>();
    private final Set<String> complainedAbout = new HashSet<>();

    Segments(FaceTable faces, EventLoop loop, CaptureShelf shelf) {
        this.shelf = shelf;
        this.faces = faces;
        this.loop = loop;
    }

    List<FaceUri> channels() {
        return captures.keySet().stream().sorted().map(name -> FaceUri.of("dev", name)).toList();
    }

    NetInterface downIfBroken(NetInterface device) {
        Capture capture = captures.get(device.name());
        return capture == null || capture.isRunning()
                ? device
                : new NetInterface(
                        device.name(),
                        device.index(),
                        device.mac(),
                        device.mtu(),
                        false,
                        device.loopback(),
                        device.multicast(),
                        device.addresses());
    }

    CompletableFuture<Face> connect(String device, Mac peer, FaceSettings settings) {
        return loop.call(
                () -> {
                    Segment segment = segments.get(device);
                    if (segment == null) {
                        throw new FaceException(
                                FaceException.Kind.UNREACHABLE,
                                "there is no Ethernet channel dev://" + device);
                    }
                    return segment.connect(peer, settings);
                });
    }

    synchronized void follow(EtherSettings settings, List<NetInterface> devices) {
        Set<String> present = new HashSet<>();
        for (NetInterface device : devices) {
            present.add(device.name());
            Segment segment = segmentOf(device.name());
            Optional<Mac> group = settings.groupOn(device);
            shelf.take(device.name()).ifPresent(left -> captures.put(device.name(), left));
            Capture old = captures.get(device.name());
            Capture next = device.up() ? captureOn(device, group) : null;
            onLoop(
                    () -> {
                        segment.attach(next);
                        adoptParked(device.name()::equals);
                        segment.update(settings, group, next);
                        if (next != null) {
                            next.deliverTo(segment::receive);
                        }
                    });
            if (next != old) {
                replace(device.name(), next);
            }
        }
        dropAllBut(present, true);
    }

    synchronized void turnOff() {
        dropAllBut(Set.of(), false);
    }

    /** Leaves the captures and the faces to a successor. */
    synchronized void park() {
        onLoop(
                () -> {
                    captures.values().forEach(shelf::put);
                    segments.values().forEach(Segment::park);
                });
        captures.clear();
    }

    private Segment segmentOf(String name) {
        return segments.computeIfAbsent(name, absent -> new Segment(faces, loop, name));
    }

    private void adoptParked(Predicate<String> onDevice) {
        for (FacePort port : faces.portsOf(EtherTransport.NAME)) {
            String name = port.face().localUri().host();
            if (port.link() instanceof ParkedLink parked && onDevice.test(name)) {
                segmentOf(name).adopt(port, parked);
            }
        }
    }

    private @Nullable Capture captureOn(NetInterface device, Optional<Mac> group) {
        Capture old = captures.get(device.name());
        if (old != null
                && old.isRunning()
                && old.target().equals(Capture.Target.of(device, group))) {
            return old;
        }
        try {
            Capture opened = new Capture(device, group, loop);
            complainedAbout.remove(device.name());
            return opened;
        } catch (IOException e) {
            if (complainedAbout.add(device.name())) {
                LOG.warn("There are no Ethernet faces on {}: {}", device.name(), e.getMessage());
            }
            return null;
        }
    }

    private void replace(String name, @Nullable Capture next) {
        Capture old = next == null ? captures.remove(name) : captures.put(name, next);
        if (old != null) {
            old.close();
        }
        if (next != null) {
            next.start();
        }
    }

    private void dropAllBut(Set<String> present, boolean keepPermanent) {
        onLoop(
                () -> {
                    adoptParked(name -> true);
                    for (String name : List.copyOf(segments.keySet())) {
                        if (!present.contains(name)) {
                            segmentOf(name).vanish(keepPermanent);
                            segments.computeIfPresent(name, (n, s) -> s.isEmpty() ? null : s);
                        }
                    }
                });
        complainedAbout.retainAll(present);
        for (String name : List.copyOf(captures.keySet())) {
            if (!present.contains(name)) {
                replace(name, null);
            }
        }
    }

    private void onLoop(Runnable step) {
        loop.call(
                        () -> {
                            step.run();
                            return true;
                        })
                .join();
    }
}
