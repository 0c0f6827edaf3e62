package org.waypost.forwarder.face;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.EventLoop;
import org.waypost.api.face.DropReason;
import org.waypost.api.face.FaceSettings;
import org.waypost.packet.Interest;
import org.waypost.packet.LinkHeaders;
import org.waypost.packet.LpPacket;
import org.waypost.packet.MalformedPacketException;
import org.waypost.packet.Nack;
import org.waypost.packet.Packet;
import org.waypost.packet.Tlv;

/**
 * NDNLPv2 for one face. A packet that needs no link field passes through as the bytes that it is.
 */
final class LinkService {
    private static final Logger LOG = LoggerFactory.getLogger(LinkService.class);

    private final RouterFace face;
    private final EventLoop loop;
    private final Traffic traffic;
    private final PacketSink sink;
    private final Taps taps;
    private final CongestionMarker marker = new CongestionMarker();
    private final Fragmenter fragmenter;
    private final long firstSequence;
    private FaceSettings settings;
    private int mtu;
    private boolean fragments;
    private boolean faultLogged;
    private @Nullable Reassembler reassembler;
    private @Nullable Reliability reliability;

    LinkService(
            RouterFace face, EventLoop loop, Traffic traffic, PacketSink sink, long firstSequence) {
        this.face = face;
        this.loop = loop;
        this.traffic = traffic;
        this.sink = sink;
        this.taps = face.taps();
        this.firstSequence = firstSequence;
        this.fragmenter = new Fragmenter(firstSequence);
        this.settings = face.settings();
        reconfigure();
    }

    void reconfigure() {
        settings = face.settings();
        OptionalInt linkMtu = face.mtu();
        fragments = linkMtu.isPresent();
        mtu = Math.min(Tlv.MAX_PACKET_SIZE, linkMtu.orElse(Integer.MAX_VALUE));
        if (!settings.reliability() || face.isClosed()) {
            stopReliability();
        } else if (reliability == null) {
            reliability = new Reliability(loop, new ReliableFrames(), firstSequence);
        }
    }

    void close() {
        stopReliability();
        if (reassembler != null) {
            reassembler.close();
        }
    }

    private void stopReliability() {
        if (reliability != null) {
            reliability.close();
            reliability = null;
        }
    }

    void receive(byte[] frame, Object sender) {
        Packet packet = read(frame, sender);
        if (packet != null) {
            deliver(packet);
        }
    }

    void receiveAll(List<byte[]> frames, Object sender) {
        List<Packet> packets = new ArrayList<>(frames.size());
        for (byte[] frame : frames) {
            Packet packet = face.isClosed() ? null : read(frame, sender);
            if (packet != null) {
                packets.add(packet);
            }
        }
        sink.prefetch(packets, face);
        for (int i = 0; i < packets.size() && !face.isClosed(); i++) {
            deliver(packets.get(i));
        }
    }

    private @Nullable Packet read(byte[] frame, Object sender) {
        traffic.inBytes += frame.length;
        if (frame.length > Tlv.MAX_PACKET_SIZE) {
            traffic.countDrop(DropReason.TOO_LARGE);
            return null;
        }
        try {
            return LpPacket.isLpPacket(frame)
                    ? unwrap(LpPacket.decode(frame), sender)
                    : Packet.decode(frame);
        } catch (MalformedPacketException e) {
            face.claims().offerOrDrop(frame);
            return null;
        }
    }

    private void deliver(Packet packet) {
        if (Probes.includes(packet)) {
            face.onProbe(packet);
        } else {
            traffic.countIn(packet);
            taps.show(face, true, packet);
            sink.onPacket(packet, face);
        }
    }

    private @Nullable Packet unwrap(LpPacket frame, Object sender) throws MalformedPacketException {
        if (reliability != null && !reliability.accept(frame, sender)) {
            traffic.countDrop(DropReason.DUPLICATE_FRAME);
            return null;
        }
        if (frame.fragment() == null) {
            return null;
        }
        LpPacket whole =
                frame.fragIndex() == 0 && frame.fragCount() == 1
                        ? frame
                        : reassemble(frame, sender);
        if (whole == null) {
            return null;
        }
        if (whole.headers().nextHopFaceId() != 0 && !settings.localFields()) {
            traffic.countDrop(DropReason.LINK_FIELD_REFUSED);
            return null;
        }
        try {
            return whole.toPacket();
        } catch (MalformedPacketException e) {
            face.claims().offerOrDrop(requireNonNull(whole.fragment()));
            return null;
        }
    }

    private @Nullable LpPacket reassemble(LpPacket frame, Object sender) {
        if (!fragments) {
            traffic.countDrop(DropReason.LINK_FIELD_REFUSED);
            return null;
        }
        if (reassembler == null) {
            reassembler = new Reassembler(loop, traffic, face.reassemblyBudget());
        }
        return reassembler.add(frame, sender, reliability != null);
    }

    void send(Packet packet, LinkHeaders headers) {
        boolean mark = settings.congestionMarking() && marker.isDue(queuedBytes(), settings, loop);
        boolean bare =
                !mark && reliability == null && !(packet instanceof Nack) && headers.isEmpty();
        if (bare && packet.wire().length <= mtu) {
            countIfSent(packet, transmit(packet.wire()));
        } else {
            sendWrapped(packet, mark ? headers.withCongestionMark(1) : headers);
        }
    }

    /** Sends bytes as one frame, with no link headers. */
    void sendRaw(byte[] frame) {
        if (!face.isUp()) {
            traffic.countDrop(DropReason.FACE_DOWN);
        } else if (frame.length > mtu) {
            traffic.countDrop(DropReason.TOO_LARGE);
        } else {
            transmit(frame);
        }
    }

    /** Sends a probe or its answer, also on a face that is down. Its loss is not a drop. */
    void sendProbe(byte[] frame) {
        try {
            if (face.link().send(frame)) {
                traffic.outBytes += frame.length;
            }
        } catch (RuntimeException | LinkageError e) {
            onLinkFault(e);
        }
    }

    private void sendWrapped(Packet packet, LinkHeaders headers) {
        LpPacket whole = LpPacket.of(packet, headers);
        if (reliability == null) {
            byte[] frame = whole.encode();
            if (frame.length <= mtu) {
                countIfSent(packet, transmit(frame));
                return;
            }
        }
        List<LpPacket> frames =
                packet.wire().length > Tlv.MAX_PACKET_SIZE
                        ? List.of()
                        : fragmenter.split(whole, mtu, reliability != null);
        if (frames.isEmpty() || (frames.size() > 1 && !fragments)) {
            sendUnmarkedOrDrop(packet, headers);
        } else if (reliability != null) {
            countIfSent(packet, reliability.send(packet, frames));
        } else {
            countIfSent(packet, frames.stream().allMatch(frame -> transmit(frame.encode())));
        }
    }

    /** A mark or an announcement is advice, so it must not be what makes a packet too large. */
    private void sendUnmarkedOrDrop(Packet packet, LinkHeaders headers) {
        LinkHeaders unmarked = headers.withCongestionMark(0).withPrefixAnnouncement(null);
        if (fragments && !unmarked.equals(headers)) {
            sendWrapped(packet, unmarked);
            return;
        }
        byte[] frame =
                unmarked.isEmpty() && !(packet instanceof Nack)
                        ? packet.wire()
                        : LpPacket.of(packet, unmarked).encode();
        if (frame.length <= mtu) {
            countIfSent(packet, transmit(frame));
        } else {
            traffic.countDrop(DropReason.TOO_LARGE);
        }
    }

    private void countIfSent(Packet packet, boolean sent) {
        if (sent) {
            traffic.countOut(packet);
            taps.show(face, false, packet);
        }
    }

    private boolean transmit(byte[] frame) {
        try {
            if (face.link().send(frame)) {
                traffic.outBytes += frame.length;
                return true;
            }
            traffic.countDrop(DropReason.SEND_QUEUE_FULL);
        } catch (RuntimeException | LinkageError e) {
            onLinkFault(e);
        }
        return false;
    }

    private int queuedBytes() {
        try {
            return face.link().queuedBytes();
        } catch (RuntimeException | LinkageError e) {
            onLinkFault(e);
            return 0;
        }
    }

    private void onLinkFault(Throwable failure) {
        traffic.countDrop(DropReason.PLUGIN_ERROR);
        if (!faultLogged) {
            faultLogged = true;
            LOG.warn("The link of {} failed; further failures are only counted", face, failure);
        }
    }

    private final class ReliableFrames implements Reliability.Wire {
        @Override
        public int mtu() {
            return mtu;
        }

        @Override
        public void transmit(byte[] frame) {
            if (face.isUp()) {
                LinkService.this.transmit(frame);
            }
        }

        @Override
        public void onWindowFull() {
            traffic.countDrop(DropReason.SEND_QUEUE_FULL);
        }

        @Override
        public void onLost(Packet packet) {
            traffic.countDrop(DropReason.LINK_LOSS);
            if (packet instanceof Interest interest) {
                // Later, as the strategy may send on this very link.
                loop.execute(() -> sink.onDroppedInterest(interest, face));
            }
        }
    }
}
