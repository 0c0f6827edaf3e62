package org.waypost.sync.psync;

import org.waypost.packet.Interest;
import org.waypost.packet.MalformedPacketException;
import org.waypost.packet.Name;

/** What a peer's Interest says of its state. */
final class PeerState {
    final Name name;
    final Iblt table;
    final long total;
    final long faceId;

    /** It had something that we lacked, when we last looked. */
    boolean ahead;

    /** Its sender has asked again since. Another peer may share the name, unseen behind the PIT. */
    boolean superseded;

    PeerState(Interest interest) throws MalformedPacketException {
        name = interest.name();
        faceId = interest.headers().incomingFaceId();
        table = Iblt.decode(Zlib.expand(name.get(-2).value(), Iblt.BYTES));
        total =
                name.get(-1)
                        .asNumber()
                        .orElseThrow(() -> new MalformedPacketException("it ends in no number"));
    }
}
