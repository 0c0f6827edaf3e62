package org.waypost.api.face;

import java.util.List;
import org.osgi.annotation.versioning.ProviderType;
import org.waypost.api.EventLoop;

/**
 * The core's side of one face, held by whoever opened it. Call it on the face's forwarding loop,
 * and never from within {@link Link#send}. After the face has closed, calls do nothing.
 */
@ProviderType
public interface FacePort {
    /** Any thread may call this. */
    Face face();

    /** The loop that the face was opened on. Any thread may call this. */
    EventLoop loop();

    /** The link now in use. Any thread may call this. */
    Link link();

    /** Forwards one frame to completion. The core takes the array; bad frames are its concern. */
    void receive(byte[] frame);

    /** For a link with several peers; {@code sender} needs equals and hashCode. */
    void receive(byte[] frame, Object sender);

    /**
     * Forwards frames that came together, in order. With large tables a run of about sixteen is
     * faster than one frame at a time. The list stays the caller's.
     */
    default void receiveAll(List<byte[]> frames) {
        frames.forEach(this::receive);
    }

    /** Counts input that never became a frame. */
    void countDrop(DropReason reason);

    void setUp(boolean up);

    /** The link's MTU has changed. */
    void setMtu(int mtu);

    /** Goes on with another link, as after a redial or an upgrade. The old one is not closed. */
    void relink(Link link);

    /** Any thread may call this. */
    void close(String reason);
}
