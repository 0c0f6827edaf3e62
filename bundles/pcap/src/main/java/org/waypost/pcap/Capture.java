package org.waypost.pcap;

import java.io.EOFException;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pcap4j.core.BpfProgram;
import org.pcap4j.core.NotOpenException;
import org.pcap4j.core.PcapHandle;
import org.pcap4j.core.PcapNativeException;
import org.pcap4j.core.PcapNetworkInterface.PromiscuousMode;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.Cancellable;
import org.waypost.api.EventLoop;
import org.waypost.io.NetInterface;
import org.waypost.packet.Tlv;

/**
 * One libpcap handle. Its calls block, so a reading and a writing thread stand between it and the
 * forwarding loop, each behind a bounded queue.
 */
public final class Capture {
    public static final int HEADER_SIZE = 14;
    public static final int ETHER_TYPE = 0x8624;

    private static final Logger LOG = LoggerFactory.getLogger(Capture.class);
    private static final int KERNEL_BUFFER_BYTES = 8 << 20;
    private static final int POLL_MILLIS = 100;
    private static final int QUEUE_FRAMES = 4096;
    private static final int FRAMES_PER_TURN = 64;

    /** What a handle was opened for. If any of it changes, the handle is opened anew. */
    public record Target(String name, int index, Mac mac, int mtu, Optional<Mac> group) {
        public static Target of(NetInterface device, Optional<Mac> group) {
            return new Target(
                    device.name(), device.index(), Mac.parse(device.mac()), device.mtu(), group);
        }
    }

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Outgoing(byte[] frame, AtomicInteger backlog) {}

    private final Target target;
    private final PcapHandle handle;
    private final Optional<Cancellable> membership;
    private final EventLoop loop;

    private final BlockingQueue<byte[]> input = new ArrayBlockingQueue<>(QUEUE_FRAMES);
    private final BlockingQueue<Outgoing> output = new ArrayBlockingQueue<>(QUEUE_FRAMES);
    private final AtomicBoolean delivering = new AtomicBoolean();
    private final List<Thread> threads;
    private volatile @Nullable Consumer<byte[]> receiver;
    private volatile boolean running = true;

    /** Frames wait until {@link #deliverTo} names a receiver. */
    public Capture(NetInterface device, Optional<Mac> group, EventLoop loop) throws IOException {
        this.loop = loop;

        target = Target.of(device, group);
        membership = group.flatMap(address -> Host.join(device, address));
        try {
            handle = open(target, group.isPresent() && membership.isEmpty());
        } catch (PcapNativeException | NotOpenException e) {
            membership.ifPresent(Cancellable::cancel);
            throw new IOException(e.getMessage(), e);
        }
        threads =
                List.of(
                        new Thread(this::read, "waypost-ether-in-" + device.name()),
                        new Thread(this::write, "waypost-ether-out-" + device.name()));
    }

    public void start() {
        for (Thread thread : threads) {
            thread.setDaemon(true);
            thread.start();
        }
    }

    /** The receiver gets whole Ethernet frames, on the loop. With none, they wait. */
    public void deliverTo(@Nullable Consumer<byte[]> newReceiver) {
        receiver = newReceiver;
        deliverSoon();
    }

    public Target target() {
        return target;
    }

    /** False once reading has failed, as it does when the interface goes down for a moment. */
    public boolean isRunning() {
        return running;
    }

    /** The frame's size counts in {@code backlog} until the kernel has taken it. */
    public boolean send(byte[] frame, AtomicInteger backlog) {
        backlog.addAndGet(frame.length);
        if (output.offer(new Outgoing(frame, backlog))) {
            return true;
        }
        backlog.addAndGet(-frame.length);
        return false;
    }

    /** Returns at once; the reading thread closes the handle. */
    public void close() {
        running = false;
        receiver = null;
        // The reader may be waiting for room.
        input.clear();
    }

    private static PcapHandle open(Target target, boolean promiscuous)
            throws PcapNativeException, NotOpenException {
        PcapHandle handle =
                new PcapHandle.Builder(target.name())
                        .snaplen(HEADER_SIZE + Tlv.MAX_PACKET_SIZE)
                        .promiscuousMode(
                                promiscuous
                                        ? PromiscuousMode.PROMISCUOUS
                                        : PromiscuousMode.NONPROMISCUOUS)
                        .bufferSize(KERNEL_BUFFER_BYTES)
                        .immediateMode(true)
                        .timeoutMillis(POLL_MILLIS)
                        .direction(PcapHandle.PcapDirection.IN)
                        .build();
        try {
            handle.setFilter(
                    "ether proto " + ETHER_TYPE + " and not vlan",
                    BpfProgram.BpfCompileMode.OPTIMIZE);
            return handle;
        } catch (PcapNativeException e) {
            handle.close();
            throw e;
        }
    }

    private void read() {
        try {
            while (running) {
                readOne();
            }
        } catch (PcapNativeException | NotOpenException | EOFException | InterruptedException e) {
            LOG.debug("Reading from {} ended: {}", target.name(), e.getMessage());
        } finally {
            running = false;
            membership.ifPresent(Cancellable::cancel);
            handle.close();
        }
    }

    private void readOne()
            throws PcapNativeException, NotOpenException, EOFException, InterruptedException {
        try {
            // While the queue is full, frames wait in the kernel's buffer.
            input.put(handle.getNextRawPacketEx());
            deliverSoon();
        } catch (TimeoutException e) {
            // The time-out is there to look at whether the capture should end.
        }
    }

    private void deliverSoon() {
        if (running
                && receiver != null
                && !input.isEmpty()
                && delivering.compareAndSet(false, true)) {
            // A timer, unlike a task, lets the sockets have their turn first.
            loop.schedule(Duration.ZERO, this::deliver);
        }
    }

    private void deliver() {
        try {
            Consumer<byte[]> current = receiver;
            if (running && current != null) {
                List<byte[]> frames = new ArrayList<>();
                input.drainTo(frames, FRAMES_PER_TURN);
                frames.forEach(current);
            }
        } finally {
            delivering.set(false);
            deliverSoon();
        }
    }

    private void write() {
        try {
            while (running || !output.isEmpty()) {
                Outgoing next = output.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
                if (next != null) {
                    writeOne(next);
                }
            }
        } catch (InterruptedException e) {
            running = false;
        }
    }

    private void writeOne(Outgoing next) {
        try {
            handle.sendPacket(next.frame());
        } catch (PcapNativeException | NotOpenException e) {
            LOG.debug("A frame on {} was lost: {}", target.name(), e.getMessage());
        } finally {
            next.backlog().addAndGet(-next.frame().length);
        }
    }
}
