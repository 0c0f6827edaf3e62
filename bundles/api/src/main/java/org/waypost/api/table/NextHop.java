package org.waypost.api.table;

import org.waypost.api.face.Face;

/** A face and the unsigned cost of using it. */
public record NextHop(Face face, long cost) {}
