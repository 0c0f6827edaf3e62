package org.waypost.console.router;

import java.util.Optional;
import java.util.stream.Stream;
import org.waypost.api.console.ValueType;
import org.waypost.api.face.Face;
import org.waypost.api.face.FaceTable;
import org.waypost.api.face.FaceUri;

/** A face as a user names it: by its id, or by its remote URI, which may have a host name. */
record FaceSelector(long id, Optional<FaceUri> uri) {
    static ValueType<FaceSelector> type(FaceTable faces) {
        return ValueType.of("FACE", FaceSelector::parse)
                .offering(
                        () ->
                                faces.list().stream()
                                        .filter(face -> face.id() >= Face.FIRST_ORDINARY_ID)
                                        .flatMap(face -> Stream.of(face.id(), face.remoteUri()))
                                        .toList());
    }

    private static FaceSelector parse(String text) {
        if (text.matches("[0-9]+")) {
            return new FaceSelector(
                    ValueType.number("ID", 0, -1).parser().apply(text), Optional.empty());
        }
        if (!text.contains("://")) {
            throw new IllegalArgumentException(
                    "expected a face id, or a URI such as udp://192.0.2.1:6363");
        }
        return new FaceSelector(0, Optional.of(FaceUri.parse(text)));
    }

    @Override
    public String toString() {
        return uri.map(FaceUri::toString).orElse(Long.toUnsignedString(id));
    }
}
