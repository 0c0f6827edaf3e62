package org.waypost.forwarder.face;

import java.util.List;
import org.waypost.packet.Interest;
import org.waypost.packet.Packet;

/** Where faces deliver. Called on the face's forwarding loop. */
public interface PacketSink {
    void onPacket(Packet packet, RouterFace ingress);

    /** These packets are about to be delivered. It changes nothing but how long they take. */
    void prefetch(List<Packet> packets, RouterFace ingress);

    /** Link reliability has given up on an Interest. */
    void onDroppedInterest(Interest interest, RouterFace egress);

    void onFaceClosed(RouterFace face);
}
