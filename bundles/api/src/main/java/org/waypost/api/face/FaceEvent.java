package org.waypost.api.face;

/** A change in a face's life. */
public record FaceEvent(Kind kind, Face face) {
    /** Declared in the order of the management protocol's codes, which start at 1. */
    public enum Kind {
        CREATED,
        DESTROYED,
        UP,
        DOWN
    }
}
