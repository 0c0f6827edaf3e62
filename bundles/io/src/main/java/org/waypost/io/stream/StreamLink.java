package org.waypost.io.stream;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.waypost.api.Cancellable;
import org.waypost.api.face.DropReason;
import org.waypost.api.face.FacePort;
import org.waypost.api.face.FaceSpec;
import org.waypost.api.face.FaceTable;
import org.waypost.api.face.Link;
import org.waypost.api.face.Persistency;
import org.waypost.io.Connection;
import org.waypost.io.TlvFraming;
import org.waypost.packet.Tlv;

/** A face on a stream of TLVs. While permanent, it outlives its connection and redials. */
final class StreamLink implements Link, Connection.Reader {
    private static final Duration FIRST_WAIT = Duration.ofSeconds(1);
    private static final Duration LONGEST_WAIT = Duration.ofMinutes(5);

    // Frames reach the core in runs that fit in the processor's first cache.
    private static final int RUN_FRAMES = 16;
    private static final int RUN_BYTES = 4096;

    private final StreamContext context;
    private StreamConnection connection;
    private @Nullable FacePort port;
    private Cancellable redial = () -> {};
    private boolean closed;

    StreamLink(StreamContext context, StreamConnection connection) {
        this.context = context;
        this.connection = connection;
    }

    FacePort open(FaceTable faces, FaceSpec spec) {
        FacePort opened = faces.open(spec, this, context.loop);
        port = opened;
        connection.setReader(this);
        return opened;
    }

    @Override
    public int read(byte[] bytes, int length) {
        int runStart = 0;
        int at = 0;
        int size;
        while (!closed && (size = TlvFraming.sizeAt(bytes, at, length)) != TlvFraming.INCOMPLETE) {
            if (size == TlvFraming.TOO_LARGE) {
                handOverRun();
                port().countDrop(DropReason.TOO_LARGE);
                connection.failed("it sent a packet over " + Tlv.MAX_PACKET_SIZE + " bytes");
                return length;
            }
            context.run.add(Arrays.copyOfRange(bytes, at, at + size));
            at += size;
            if (context.run.size() == RUN_FRAMES || at - runStart >= RUN_BYTES) {
                handOverRun();
                runStart = at;
            }
        }
        handOverRun();
        return closed ? length : at;
    }

    private void handOverRun() {
        try {
            port().receiveAll(context.run);
        } finally {
            context.run.clear();
        }
    }

    @Override
    public void ended(String reason) {
        if (isPermanent()) {
            port().setUp(false);
        }
        redialAfter(FIRST_WAIT, reason);
    }

    @Override
    public boolean send(byte[] frame) {
        return connection.send(frame);
    }

    @Override
    public int queuedBytes() {
        return connection.queuedBytes();
    }

    @Override
    public void close() {
        closed = true;
        redial.cancel();
        connection.close();
    }

    private void redialAfter(Duration wait, String reason) {
        if (closed) {
            return;
        }
        if (isPermanent() && connection.remoteAddress() instanceof InetSocketAddress peer) {
            redial = context.loop.schedule(wait, () -> dial(peer, wait));
        } else {
            port().close(reason);
        }
    }

    private void dial(InetSocketAddress peer, Duration waited) {
        Duration doubled = waited.multipliedBy(2);
        Duration next = doubled.compareTo(LONGEST_WAIT) < 0 ? doubled : LONGEST_WAIT;
        redial = Dial.start(context, peer, this::resume, reason -> redialAfter(next, reason));
    }

    private void resume(StreamConnection fresh) {
        connection = fresh;
        fresh.setReader(this);
        port().setUp(true);
    }

    private boolean isPermanent() {
        return port().face().settings().persistency() == Persistency.PERMANENT;
    }

    private FacePort port() {
        return Objects.requireNonNull(port);
    }
}
