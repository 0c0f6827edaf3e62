package org.waypost.packet.management;

import java.util.Optional;
import java.util.OptionalLong;
import org.waypost.packet.MalformedPacketException;
import org.waypost.packet.TlvReader;
import org.waypost.packet.TlvWriter;

/** The filter of {@code faces/query}. A face must match all that is given. */
public record FaceQuery(
        OptionalLong faceId,
        Optional<String> scheme,
        Optional<String> uri,
        Optional<String> localUri,
        OptionalLong scope,
        OptionalLong persistency,
        OptionalLong linkType) {
    private static final int TYPE = 150;
    private static final int URI_SCHEME = 131;

    public static FaceQuery decode(byte[] wire) throws MalformedPacketException {
        Fields fields = new Fields(TlvReader.inside(wire, TYPE));
        return new FaceQuery(
                fields.optionalNumber(Fields.FACE_ID),
                fields.optionalText(URI_SCHEME),
                fields.optionalText(Fields.URI),
                fields.optionalText(Fields.LOCAL_URI),
                fields.optionalNumber(Fields.FACE_SCOPE),
                fields.optionalNumber(Fields.FACE_PERSISTENCY),
                fields.optionalNumber(Fields.LINK_TYPE));
    }

    /** URIs compare as text, and the scheme may be that of either. */
    public boolean matches(FaceTraits face) {
        return allows(faceId, face.faceId())
                && scheme.map(given -> given + "://")
                        .map(
                                start ->
                                        face.uri().startsWith(start)
                                                || face.localUri().startsWith(start))
                        .orElse(true)
                && uri.map(face.uri()::equals).orElse(true)
                && localUri.map(face.localUri()::equals).orElse(true)
                && allows(scope, face.scope())
                && allows(persistency, face.persistency())
                && allows(linkType, face.linkType());
    }

    private static boolean allows(OptionalLong wanted, long actual) {
        return wanted.orElse(actual) == actual;
    }

    public byte[] encode() {
        TlvWriter out = new TlvWriter();
        faceId.ifPresent(value -> out.number(Fields.FACE_ID, value));
        scheme.ifPresent(value -> out.text(URI_SCHEME, value));
        uri.ifPresent(value -> out.text(Fields.URI, value));
        localUri.ifPresent(value -> out.text(Fields.LOCAL_URI, value));
        scope.ifPresent(value -> out.number(Fields.FACE_SCOPE, value));
        persistency.ifPresent(value -> out.number(Fields.FACE_PERSISTENCY, value));
        linkType.ifPresent(value -> out.number(Fields.LINK_TYPE, value));
        return out.wrap(TYPE);
    }
}
