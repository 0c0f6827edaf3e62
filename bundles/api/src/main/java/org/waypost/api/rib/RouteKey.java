package org.waypost.api.rib;

import org.waypost.packet.Name;

/** What tells routes apart: adding a route with the key of another replaces that one. */
public record RouteKey(Name prefix, long faceId, int origin) {}
