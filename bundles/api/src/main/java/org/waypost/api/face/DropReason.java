package org.waypost.api.face;

/** Why a packet went no further. Later releases may add reasons. */
public enum DropReason {
    MALFORMED,
    /** Over 8800 bytes, or over the MTU of a link that cannot fragment. */
    TOO_LARGE,
    /** A link field that this face does not allow. */
    LINK_FIELD_REFUSED,
    /** A fragment that is inconsistent, over a limit, or whose packet never completed. */
    REASSEMBLY_FAILED,
    /** A frame that link reliability had delivered already. */
    DUPLICATE_FRAME,
    /** Link reliability gave up on it. */
    LINK_LOSS,
    SEND_QUEUE_FULL,
    FACE_DOWN,
    HOP_LIMIT,
    SCOPE_VIOLATION,
    LOOP,
    /** The strategy rejected the Interest, or NextHopFaceId named no face. */
    NO_ROUTE,
    PIT_FULL,
    UNSOLICITED_DATA,
    /** A Nack that answers no pending Interest, or on a face with several peers. */
    UNEXPECTED_NACK,
    PLUGIN_ERROR,
    /**
     * A connection, or a frame from a new peer, at a limit on faces, file descriptors or the memory
     * of connections.
     */
    PEER_REFUSED,
    /** An Interest that management or another application inside the router had no room for. */
    APPLICATION_BUSY,
    /** One forwarding thread has fallen too far behind another. */
    FORWARDER_BUSY,

    /** A management command that a full table, or a limit of the validator, has refused. */
    COMMAND_OVER_LIMIT
}
