package org.waypost.packet.management;

import org.waypost.packet.MalformedPacketException;
import org.waypost.packet.TlvWriter;

/** What both a face's status and its events say of it. */
public record FaceTraits(
        long faceId,
        String uri,
        String localUri,
        long scope,
        long persistency,
        long linkType,
        long flags) {
    public static final long LOCAL_FIELDS = 1;
    public static final long RELIABILITY = 2;
    public static final long CONGESTION_MARKING = 4;

    static FaceTraits read(Fields fields) throws MalformedPacketException {
        return new FaceTraits(
                fields.number(Fields.FACE_ID),
                fields.text(Fields.URI),
                fields.text(Fields.LOCAL_URI),
                fields.number(Fields.FACE_SCOPE),
                fields.number(Fields.FACE_PERSISTENCY),
                fields.number(Fields.LINK_TYPE),
                fields.number(Fields.FLAGS));
    }

    void writeAddress(TlvWriter out) {
        out.number(Fields.FACE_ID, faceId).text(Fields.URI, uri).text(Fields.LOCAL_URI, localUri);
    }

    void writeKind(TlvWriter out) {
        out.number(Fields.FACE_SCOPE, scope)
                .number(Fields.FACE_PERSISTENCY, persistency)
                .number(Fields.LINK_TYPE, linkType);
    }
}
