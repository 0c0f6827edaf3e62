package org.waypost.io.stream;

import java.io.IOException;
import java.net.SocketAddress;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.waypost.api.EventLoop;
import org.waypost.api.face.FacePort;
import org.waypost.api.face.FaceSpec;
import org.waypost.api.face.FaceTable;
import org.waypost.io.Connection;
import org.waypost.io.socket.Failures;
import org.waypost.io.socket.RawSocket;

/** A connected stream socket: hands its input to a reader and gathers its output. */
final class StreamConnection implements Connection, RawSocket.Watcher {
    private static final byte[] NOTHING = {};

    private final StreamContext context;
    private final RawSocket socket;
    private final SocketAddress local;
    private final SocketAddress remote;
    private final StreamOutput output;
    private final Holdings.Share leftoverShare;
    private final Runnable onClose;
    private final Runnable onGivenUp;
    private @Nullable Reader reader;
    private byte[] leftover = NOTHING;
    private @Nullable String endReason;

    StreamConnection(StreamContext context, RawSocket socket, Runnable onClose, Runnable onGivenUp)
            throws IOException {
        this.onGivenUp = onGivenUp;
        this.context = context;
        this.socket = socket;
        this.onClose = onClose;
        local = socket.localAddress();
        remote = socket.remoteAddress();
        output =
                new StreamOutput(
                        context, socket, this::updateInterest, () -> giveUp("it read nothing"));
        leftoverShare = context.leftovers.share(() -> giveUp("it left a packet unfinished"));
        socket.watch(context.loop, this);
        updateInterest();
    }

    @Override
    public EventLoop loop() {
        return context.loop;
    }

    @Override
    public SocketAddress localAddress() {
        return local;
    }

    @Override
    public SocketAddress remoteAddress() {
        return remote;
    }

    @Override
    public int descriptor() {
        return socket.descriptor();
    }

    @Override
    public FacePort openFace(FaceTable faces, FaceSpec spec) {
        return new StreamLink(context, this).open(faces, spec);
    }

    @Override
    public void setReader(@Nullable Reader newReader) {
        if (endReason == null) {
            reader = newReader;
            updateInterest();
        } else if (newReader != null) {
            newReader.ended(endReason);
        }
    }

    @Override
    public boolean send(byte[] bytes) {
        return output.send(bytes);
    }

    @Override
    public int queuedBytes() {
        return output.backlogBytes();
    }

    @Override
    public void close() {
        reader = null;
        failed("closed");
    }

    @Override
    public void ready(boolean readable, boolean writable) {
        context.loop.beginBatch();
        if (writable) {
            output.drain();
        }
        Reader current = reader;
        try {
            if (readable && current != null) {
                read(current);
            } else if (readable && writable) {
                failed("the connection broke");
            }
        } catch (IOException e) {
            failed(Failures.causeOf(e));
        }
    }

    @Override
    public void failed(String reason) {
        if (endReason != null) {
            return;
        }
        endReason = reason;
        Reader last = reader;
        reader = null;
        output.endBatch();
        output.drain();
        output.end();
        socket.close();
        leftover = NOTHING;
        leftoverShare.set(0, false);
        onClose.run();
        if (last != null) {
            last.ended(reason);
        }
    }

    private void giveUp(String cause) {
        if (endReason == null) {
            onGivenUp.run();
            failed(cause + ", and memory ran short");
        }
    }

    private void read(Reader current) throws IOException {
        int count = socket.read(context.readBuffer.clear());
        if (count < 0) {
            failed("the peer closed the connection");
            return;
        }
        byte[] input = context.input;
        int length = leftover.length + count;
        System.arraycopy(leftover, 0, input, 0, leftover.length);
        context.readBuffer.get(0, input, leftover.length, count);
        int taken = current.read(input, length);
        if (length - taken > StreamContext.MAX_LEFTOVER) {
            failed("too much input without a whole message");
        } else if (endReason == null) {
            leftover = taken == length ? NOTHING : Arrays.copyOfRange(input, taken, length);
            leftoverShare.set(leftover.length, taken > 0);
        }
    }

    private void updateInterest() {
        socket.want(reader != null, output.backlogBytes() > 0);
    }
}
