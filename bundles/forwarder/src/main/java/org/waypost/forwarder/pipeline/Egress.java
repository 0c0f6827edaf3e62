package org.waypost.forwarder.pipeline;

import org.jspecify.annotations.Nullable;
import org.waypost.api.face.DropReason;
import org.waypost.api.face.Face;
import org.waypost.api.face.LinkType;
import org.waypost.forwarder.face.RouterFace;
import org.waypost.packet.Data;
import org.waypost.packet.Interest;
import org.waypost.packet.LinkHeaders;
import org.waypost.packet.Nack;
import org.waypost.packet.NackReason;
import org.waypost.packet.Packet;
import org.waypost.packet.PitToken;

/**
 * The outgoing pipelines. Every packet leaves through here, so scope holds whatever a strategy
 * does.
 */
final class Egress {
    /** Gets a packet to its face's thread. */
    interface Outlet {
        void send(RouterFace to, Packet packet, LinkHeaders headers);
    }

    /** At first all faces are on this thread. */
    Outlet outlet = RouterFace::send;

    @Nullable Upstream sendInterest(PitEntry entry, RouterFace to, Interest interest, long now) {
        RouterFace from = entry.sourceOf(interest);
        if (!Scope.mayForward(interest.name(), from, to)) {
            to.countDrop(DropReason.SCOPE_VIOLATION);
            return null;
        }
        if (interest.hopLimit() == 0 && !to.isLocal()) {
            to.countDrop(DropReason.HOP_LIMIT);
            return null;
        }
        LinkHeaders own = interest.headers();
        long incoming = incomingFaceId(from.id(), to);
        boolean plain = incoming == 0 && own.congestionMark() == 0 && !own.nonDiscovery();
        outlet.send(
                to,
                interest,
                plain
                        ? LinkHeaders.NONE
                        : new LinkHeaders(
                                null,
                                incoming,
                                0,
                                false,
                                own.congestionMark(),
                                own.nonDiscovery(),
                                null));
        return entry.recordDeparture(interest, to, now);
    }

    /** Sends Data in answer to {@code asked}, whose PIT token it echoes. */
    void sendData(Data data, long fromFaceId, RouterFace to, @Nullable Interest asked) {
        if (!Scope.mayCross(data.name(), to)) {
            to.countDrop(DropReason.SCOPE_VIOLATION);
            return;
        }
        LinkHeaders own = data.headers();
        PitToken token = asked == null ? null : asked.headers().pitToken();
        long incoming = incomingFaceId(fromFaceId, to);
        boolean plain =
                token == null
                        && incoming == 0
                        && own.congestionMark() == 0
                        && own.prefixAnnouncement() == null;
        outlet.send(
                to,
                data,
                plain
                        ? LinkHeaders.NONE
                        : new LinkHeaders(
                                token,
                                incoming,
                                0,
                                false,
                                own.congestionMark(),
                                false,
                                own.prefixAnnouncement()));
    }

    /** Whether a downstream is still to get Data that came from {@code ingress}. */
    static boolean awaitsData(Downstream downstream, Face ingress, long now) {
        return downstream.expiresAt > now
                && (downstream.face != ingress || ingress.linkType() == LinkType.AD_HOC);
    }

    void sendNack(Interest interest, RouterFace to, NackReason reason) {
        if (to.linkType() == LinkType.POINT_TO_POINT && Scope.mayCross(interest.name(), to)) {
            outlet.send(
                    to,
                    new Nack(interest, reason),
                    LinkHeaders.NONE.withPitToken(interest.headers().pitToken()));
        }
    }

    private static long incomingFaceId(long id, RouterFace to) {
        return to.settings().localFields() ? id : 0;
    }
}
