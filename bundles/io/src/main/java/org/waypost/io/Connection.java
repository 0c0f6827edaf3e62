package org.waypost.io;

import java.net.SocketAddress;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ProviderType;
import org.waypost.api.EventLoop;
import org.waypost.api.face.FacePort;
import org.waypost.api.face.FaceSpec;
import org.waypost.api.face.FaceTable;

/** An open TCP or Unix stream. Call it on its {@link #loop()} only. */
@ProviderType
public interface Connection {
    /** Takes what a connection receives. */
    interface Reader {
        /**
         * Looks at the first {@code length} bytes of an array that is reused afterwards.
         *
         * @return how many it took; the rest, at most 16 KiB, are offered again with later input
         */
        int read(byte[] bytes, int length);

        /** The peer has gone and the connection has closed. */
        void ended(String reason);
    }

    EventLoop loop();

    SocketAddress localAddress();

    SocketAddress remoteAddress();

    /** The file descriptor, or a serial number where the JDK hides it. */
    int descriptor();

    /**
     * Makes it a face that carries back-to-back TLVs and no longer needs its transport's code.
     * While the face is permanent it redials a lost peer.
     */
    FacePort openFace(FaceTable faces, FaceSpec spec);

    /** For another framing. Without a reader, input waits in the socket. */
    void setReader(@Nullable Reader reader);

    /**
     * Sends bytes at the end of the batch. The array must not change afterwards.
     *
     * @return false if they were dropped whole, because too much waits already
     */
    boolean send(byte[] bytes);

    /** The bytes that the socket would not take yet. */
    int queuedBytes();

    /** Sends what the socket takes at once, and closes. The reader is not told. */
    void close();
}
