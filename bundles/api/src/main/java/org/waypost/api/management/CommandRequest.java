package org.waypost.api.management;

import org.waypost.api.face.Face;
import org.waypost.packet.Interest;
import org.waypost.packet.management.ControlField;
import org.waypost.packet.management.ControlParameters;

/**
 * A command as it arrived.
 *
 * @param requester the face that it came in on
 */
public record CommandRequest(Interest interest, Face requester, ControlParameters parameters) {
    /** The FaceId field, or the requester's id if that is absent or 0. */
    public long faceId() {
        return parameters.get(ControlField.FACE_ID).filter(id -> id != 0).orElse(requester.id());
    }
}
