package org.waypost.api.face;

/** The transport's side of one face. Called on the face's forwarding loop only; never blocks. */
public interface Link {
    /**
     * Sends one frame, which is one whole TLV. The link may keep the array but not change it, and
     * should gather the frames of one batch into one write.
     *
     * @return false if the frame was dropped because the link's queue is full
     */
    boolean send(byte[] frame);

    /** The bytes that wait because the peer or the network is slow. Asked on every send. */
    default int queuedBytes() {
        return 0;
    }

    /** Called once, when the face closes for any reason. */
    void close();
}
