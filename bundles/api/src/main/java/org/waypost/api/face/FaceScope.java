package org.waypost.api.face;

/** Whether a face leads to this host. Declared in the order of the management protocol's codes. */
public enum FaceScope {
    NON_LOCAL,
    LOCAL
}
