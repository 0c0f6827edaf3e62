package org.waypost.management.faces;

import static org.waypost.packet.management.ControlField.CONGESTION_THRESHOLD;
import static org.waypost.packet.management.ControlField.FACE_ID;
import static org.waypost.packet.management.ControlField.FACE_PERSISTENCY;
import static org.waypost.packet.management.ControlField.FLAGS;
import static org.waypost.packet.management.ControlField.LOCAL_URI;
import static org.waypost.packet.management.ControlField.MARKING_INTERVAL;
import static org.waypost.packet.management.ControlField.MTU;
import static org.waypost.packet.management.ControlField.URI;

import java.util.OptionalLong;
import org.waypost.api.face.Face;
import org.waypost.api.face.FaceCounters;
import org.waypost.api.face.FaceEvent;
import org.waypost.api.face.FaceSettings;
import org.waypost.packet.Tlv;
import org.waypost.packet.management.ControlParameters;
import org.waypost.packet.management.FaceNotification;
import org.waypost.packet.management.FaceStatus;
import org.waypost.packet.management.FaceTraits;

/** Describes faces in the management protocol's terms. */
@SuppressWarnings("EnumOrdinal") // The API declares these enums in the order of their codes.
final class FaceReports {
    private FaceReports() {}

    static FaceTraits traits(Face face) {
        FaceSettings settings = face.settings();
        return new FaceTraits(
                face.id(),
                face.remoteUri().toString(),
                face.localUri().toString(),
                face.scope().ordinal(),
                settings.persistency().ordinal(),
                face.linkType().ordinal(),
                flags(settings));
    }

    static FaceStatus status(Face face) {
        FaceSettings settings = face.settings();
        FaceCounters counters = face.counters();
        OptionalLong expiration =
                face.expiresIn()
                        .map(left -> OptionalLong.of(Math.max(0, left.toMillis())))
                        .orElse(OptionalLong.empty());
        boolean hasLink = face.id() != Face.CONTENT_STORE_ID && face.id() != Face.NULL_ID;
        return new FaceStatus(
                traits(face),
                expiration,
                hasLink
                        ? OptionalLong.of(settings.markingInterval().toNanos())
                        : OptionalLong.empty(),
                hasLink ? OptionalLong.of(settings.congestionThreshold()) : OptionalLong.empty(),
                OptionalLong.of(mtu(face)),
                counters.packets(),
                counters.inBytes(),
                counters.outBytes());
    }

    static FaceNotification notification(FaceEvent event) {
        return new FaceNotification(event.kind().ordinal() + 1L, traits(event.face()));
    }

    /** The body of a reply to {@code faces/update}. */
    static ControlParameters updated(Face face) {
        FaceSettings settings = face.settings();
        return ControlParameters.EMPTY
                .with(FACE_ID, face.id())
                .with(FLAGS, flags(settings))
                .with(FACE_PERSISTENCY, settings.persistency().ordinal())
                .with(MARKING_INTERVAL, settings.markingInterval().toNanos())
                .with(CONGESTION_THRESHOLD, settings.congestionThreshold())
                .with(MTU, mtu(face));
    }

    /** The body of a reply to {@code faces/create}. */
    static ControlParameters created(Face face) {
        return updated(face)
                .with(URI, face.remoteUri().toString())
                .with(LOCAL_URI, face.localUri().toString());
    }

    private static long flags(FaceSettings settings) {
        return (settings.localFields() ? FaceTraits.LOCAL_FIELDS : 0)
                | (settings.reliability() ? FaceTraits.RELIABILITY : 0)
                | (settings.congestionMarking() ? FaceTraits.CONGESTION_MARKING : 0);
    }

    private static long mtu(Face face) {
        return Math.min(face.mtu().orElse(Tlv.MAX_PACKET_SIZE), Tlv.MAX_PACKET_SIZE);
    }
}
