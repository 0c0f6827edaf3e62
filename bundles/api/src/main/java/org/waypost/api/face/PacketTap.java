package org.waypost.api.face;

import org.waypost.packet.Packet;

/** Watches whole packets as faces receive and send them. See {@link FaceTable#tap}. */
public interface PacketTap {
    /** Called on the face's forwarding loop for every packet, so it must be quick. */
    void onPacket(Face face, boolean incoming, Packet packet);
}
