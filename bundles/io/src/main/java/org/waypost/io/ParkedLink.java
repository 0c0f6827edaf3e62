package org.waypost.io;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.waypost.api.face.DropReason;
import org.waypost.api.face.FacePort;
import org.waypost.api.face.Link;

/**
 * Stands in for a link whose code is in a departing transport, until a successor takes the face
 * over. It holds what is sent meanwhile. Use it on the face's loop.
 */
public final class ParkedLink implements Link {
    private static final int MAX_BYTES = 1 << 20;

    private final @Nullable Connection connection;
    private final @Nullable Object state;
    private final List<byte[]> frames = new ArrayList<>();
    private int bytes;

    public ParkedLink() {
        connection = null;
        state = null;
    }

    /**
     * Keeps a connection open and unread.
     *
     * @param state for the successor; nothing in it may be of the departing bundle's classes
     */
    public ParkedLink(Connection connection, Object state) {
        this.connection = connection;
        this.state = state;
        connection.setReader(null);
    }

    public Optional<Connection> connection() {
        return Optional.ofNullable(connection);
    }

    public Optional<Object> state() {
        return Optional.ofNullable(state);
    }

    /** Relinks the port, and sends what has waited. */
    public void handOver(FacePort port, Link successor) {
        port.relink(successor);
        for (byte[] frame : frames) {
            if (!successor.send(frame)) {
                port.countDrop(DropReason.SEND_QUEUE_FULL);
            }
        }
        frames.clear();
    }

    @Override
    public boolean send(byte[] frame) {
        if (frame.length > MAX_BYTES - bytes) {
            return false;
        }
        bytes += frame.length;
        return frames.add(frame);
    }

    @Override
    public void close() {
        if (connection != null) {
            connection.close();
        }
    }
}
