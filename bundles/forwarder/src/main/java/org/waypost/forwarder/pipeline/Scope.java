package org.waypost.forwarder.pipeline;

import org.waypost.forwarder.face.RouterFace;
import org.waypost.packet.Name;

/** The rules that keep /localhost on this host and /localhop within one hop. */
final class Scope {
    private static final Name LOCALHOST = Name.parse("/localhost");
    private static final Name LOCALHOP = Name.parse("/localhop");

    private Scope() {}

    /** Whether a packet with this name may cross this face, in either direction. */
    static boolean mayCross(Name name, RouterFace face) {
        return face.isLocal() || !LOCALHOST.isPrefixOf(name);
    }

    static boolean mayForward(Name name, RouterFace ingress, RouterFace egress) {
        return egress.isLocal()
                || (!LOCALHOST.isPrefixOf(name)
                        && (ingress.isLocal() || !LOCALHOP.isPrefixOf(name)));
    }
}
