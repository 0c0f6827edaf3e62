package org.waypost.io.datagram;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.WriteBufferWaterMark;
import io.netty.channel.epoll.EpollDatagramChannel;
import io.netty.channel.socket.DatagramChannel;
import io.netty.channel.socket.DatagramPacket;
import io.netty.channel.unix.SegmentedDatagramPacket;
import java.io.IOException;
import java.net.InetSocketAddress;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.face.DropReason;
import org.waypost.api.face.FacePort;
import org.waypost.api.limit.Quota;
import org.waypost.io.loop.ForwardingLoop;
import org.waypost.io.socket.Failures;
import org.waypost.io.socket.RareWarning;
import org.waypost.packet.Tlv;

/**
 * One UDP socket on the forwarding loop. It goes through a Netty channel, the only way to {@code
 * recvmmsg} and {@code sendmmsg}. A run of frames of one size for one peer goes down the kernel's
 * stack as one buffer, which is cut into datagrams at the bottom.
 */
final class DatagramSocket extends ChannelInboundHandlerAdapter implements ForwardingLoop.Output {
    private static final Logger LOG = LoggerFactory.getLogger(DatagramSocket.class);
    private static final int SLAB_BYTES = ForwardingLoop.FLUSH_BYTES + (16 << 10);
    private static final long MAX_BACKLOG =
            Math.min(16 << 20, Runtime.getRuntime().maxMemory() / 32);

    /** What Netty's objects for a waiting frame take. */
    private static final int FRAME_BYTES = 256;

    private static final int MAX_BACKLOG_PER_DESTINATION = 1 << 20;
    private static final int SMALL_BACKLOG = 8 << 10;

    private static final int MAX_RUN_FRAMES = 64;
    private static final int MAX_RUN_BYTES = 65_000;

    /** Fits in the smallest MTU that IPv6 allows. */
    private static final int SMALL_SEGMENT = 1232;

    interface Receiver {
        /** The frame is longer than a packet may be if the datagram was. */
        void receive(byte[] frame, InetSocketAddress sender);
    }

    /** Where a face sends to, with its share of what waits for the socket. */
    static final class Destination {
        final InetSocketAddress address;
        int queuedBytes;

        /** Larger frames are not gathered into runs, since the kernel has refused that. */
        private int largestSegment = Tlv.MAX_PACKET_SIZE;

        Destination(InetSocketAddress address) {
            this.address = address;
        }
    }

    private final ForwardingLoop loop;
    private final DatagramChannel channel;
    private final Receiver receiver;
    private final RareWarning warning;
    private final boolean segmenting;
    private final Quota<Destination> backlog =
            new Quota<>(MAX_BACKLOG, MAX_BACKLOG_PER_DESTINATION, SMALL_BACKLOG, MAX_BACKLOG / 8);
    private @Nullable ByteBuf slab;
    private @Nullable Destination runTo;
    private int runSegment;
    private int runFrames;
    private int batchPackets;

    private boolean dirty;
    private boolean reading;

    /** Input waits in the kernel until {@link #start()}. */
    DatagramSocket(ForwardingLoop loop, DatagramChannel channel, Receiver receiver) {
        this.loop = loop;
        this.channel = channel;
        this.receiver = receiver;
        warning = new RareWarning(LOG, loop);
        segmenting =
                channel instanceof EpollDatagramChannel
                        && EpollDatagramChannel.isSegmentedDatagramPacketSupported();
        // More than one batch can be pending only if the socket refused some of it.
        channel.config()
                .setWriteBufferWaterMark(new WriteBufferWaterMark(SLAB_BYTES, 2 * SLAB_BYTES))
                .setAutoClose(false)
                .setAutoRead(false);
        channel.pipeline().addLast(this);
        EventLoopGroup group = loop.executor();
        group.register(channel);
    }

    static void deliver(FacePort port, byte[] frame, @Nullable Object sender) {
        if (frame.length > Tlv.MAX_PACKET_SIZE) {
            port.countDrop(DropReason.TOO_LARGE);
        } else if (sender == null) {
            port.receive(frame);
        } else {
            port.receive(frame, sender);
        }
    }

    void start() {
        channel.config().setAutoRead(true);
    }

    boolean send(byte[] frame, Destination to) {
        if (!channel.isOpen()) {
            return false;
        }
        if (!dirty) {
            loop.markDirty(this);
            dirty = true;
        }
        if (!channel.isWritable()) {
            endRun();
            return queue(frame, to);
        }
        if (!continuesRun(frame.length, to)) {
            endRun();
        }
        ByteBuf space = slabFor(frame.length).writeBytes(frame);
        runTo = to;
        runSegment = frame.length;
        runFrames++;
        if (++batchPackets >= ForwardingLoop.FLUSH_PACKETS
                || space.writerIndex() >= ForwardingLoop.FLUSH_BYTES) {
            flush();
        }
        return true;
    }

    @Override
    public void endBatch() {
        dirty = false;
        flush();
    }

    void close() {
        flush();
        dropSlab();
        channel.close();
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
        DatagramPacket packet = (DatagramPacket) message;
        byte[] frame = new byte[packet.content().readableBytes()];
        packet.content().readBytes(frame);
        packet.release();
        if (!reading) {
            reading = true;
            loop.beginBatch();
        }
        receiver.receive(frame, packet.sender());
    }

    @Override
    public void channelReadComplete(ChannelHandlerContext context) {
        reading = false;
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        if (cause instanceof IOException) {
            warning.log(() -> "A UDP datagram was lost: " + Failures.causeOf(cause));
        } else {
            LOG.error("Serving a UDP socket failed", cause);
        }
    }

    private boolean continuesRun(int size, Destination to) {
        return segmenting
                && to == runTo
                && size == runSegment
                && size <= to.largestSegment
                && runFrames < MAX_RUN_FRAMES
                && (runFrames + 1) * size <= MAX_RUN_BYTES;
    }

    /** Hands the frames at the slab's end to the channel. */
    private void endRun() {
        Destination to = runTo;
        if (to == null || slab == null) {
            return;
        }
        int segment = runSegment;
        int bytes = runFrames * segment;
        runTo = null;
        runFrames = 0;
        ByteBuf content = slab.retainedSlice(slab.writerIndex() - bytes, bytes);
        if (bytes == segment) {
            channel.write(new DatagramPacket(content, to.address), channel.voidPromise());
            return;
        }
        channel.write(new SegmentedDatagramPacket(content.retain(), segment, to.address))
                .addListener(
                        sent -> {
                            if (!sent.isSuccess() && channel.isOpen()) {
                                sendSingly(content, segment, to);
                            }
                            content.release();
                        });
    }

    /** The segments exceed the path's MTU, or the device cannot take them. */
    private void sendSingly(ByteBuf run, int segment, Destination to) {
        to.largestSegment =
                Math.min(to.largestSegment, segment > SMALL_SEGMENT ? SMALL_SEGMENT : 0);
        for (int at = 0; at < run.capacity(); at += segment) {
            byte[] frame = ByteBufUtil.getBytes(run, at, segment);
            loop.execute(() -> send(frame, to));
        }
    }

    private boolean queue(byte[] frame, Destination to) {
        int size = frame.length;
        if (!backlog.tryTake(to, size + FRAME_BYTES)) {
            return false;
        }
        to.queuedBytes += size;
        ByteBuf content = channel.alloc().directBuffer(size).writeBytes(frame);
        channel.write(new DatagramPacket(content, to.address))
                .addListener(
                        done -> {
                            backlog.giveBack(to, size + FRAME_BYTES);
                            to.queuedBytes -= size;
                        });
        return true;
    }

    private ByteBuf slabFor(int size) {
        ByteBuf space = slab;
        if (space == null || space.writableBytes() < size) {
            endRun();
            dropSlab();
            space = channel.alloc().directBuffer(Math.max(size, SLAB_BYTES));
            slab = space;
        }
        return space;
    }

    private void flush() {
        endRun();
        batchPackets = 0;
        channel.flush();
        if (slab != null && slab.refCnt() == 1) {
            slab.clear();
        }
    }

    private void dropSlab() {
        if (slab != null) {
            slab.release();
            slab = null;
        }
    }
}
