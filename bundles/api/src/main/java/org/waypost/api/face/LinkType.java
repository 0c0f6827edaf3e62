package org.waypost.api.face;

/** How many peers a face reaches. Declared in the order of the management protocol's codes. */
public enum LinkType {
    POINT_TO_POINT,
    MULTI_ACCESS,
    AD_HOC
}
