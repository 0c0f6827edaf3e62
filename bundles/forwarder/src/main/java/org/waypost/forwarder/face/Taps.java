package org.waypost.forwarder.face;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.Cancellable;
import org.waypost.api.face.Face;
import org.waypost.api.face.PacketTap;
import org.waypost.packet.Packet;

/** Those who watch packets. While there are none, a packet costs one null check. */
final class Taps {
    private static final Logger LOG = LoggerFactory.getLogger(Taps.class);

    private final List<PacketTap> all = new ArrayList<>();

    /** Not volatile: the list is immutable, and a loop passes a barrier with each batch. */
    private @Nullable List<PacketTap> published;

    synchronized Cancellable add(PacketTap tap) {
        all.add(tap);
        published = List.copyOf(all);
        return () -> remove(tap);
    }

    private synchronized void remove(PacketTap tap) {
        all.remove(tap);
        published = all.isEmpty() ? null : List.copyOf(all);
    }

    void show(Face face, boolean incoming, Packet packet) {
        List<PacketTap> taps = published;
        if (taps != null) {
            showTo(taps, face, incoming, packet);
        }
    }

    private void showTo(List<PacketTap> taps, Face face, boolean incoming, Packet packet) {
        for (PacketTap tap : taps) {
            try {
                tap.onPacket(face, incoming, packet);
            } catch (RuntimeException | LinkageError e) {
                remove(tap);
                LOG.warn("A packet tap failed, and was removed", e);
            }
        }
    }
}
