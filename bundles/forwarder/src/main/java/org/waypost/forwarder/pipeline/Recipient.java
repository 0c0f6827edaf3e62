package org.waypost.forwarder.pipeline;

import org.jspecify.annotations.Nullable;
import org.waypost.forwarder.face.RouterFace;
import org.waypost.packet.PitToken;

/** Who gets one copy of a Data: a downstream, once for each PIT token that it used. */
record Recipient(RouterFace face, @Nullable PitToken token) {
    static Recipient of(Downstream downstream) {
        return new Recipient(downstream.face, downstream.interest.headers().pitToken());
    }
}
