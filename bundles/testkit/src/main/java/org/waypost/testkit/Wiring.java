package org.waypost.testkit;

import java.util.HashMap;
import java.util.Map;

/** Which addresses reach each other, and who has each address now. */
final class Wiring {
    private record Direction(String from, String to) {}

    private final Map<Direction, VirtualWire> wires = new HashMap<>();
    private final Map<String, VirtualTransport> attached = new HashMap<>();

    VirtualTransport attach(VirtualRouter router) {
        VirtualTransport transport = new VirtualTransport(router, this);
        attached.put(router.name(), transport);
        return transport;
    }

    void detach(String router) {
        attached.remove(router);
    }

    void lay(String a, String b, VirtualWire wire) {
        wires.put(new Direction(a, b), wire);
        wires.put(new Direction(b, a), wire);
    }

    void send(String from, String to, byte[] frame) {
        VirtualWire wire = wires.get(new Direction(from, to));
        VirtualTransport receiver = attached.get(to);
        if (wire != null && !wire.loses(frame) && receiver != null) {
            receiver.deliver(from, frame, wire.delay());
        }
    }
}
