package org.waypost.forwarder.face;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.EventLoop;
import org.waypost.api.face.DropReason;
import org.waypost.api.face.FacePort;
import org.waypost.api.face.FrameClaim;

/** The plugins that want one face's undecodable packets. None runs on the forwarding loop. */
final class FrameClaims {
    private static final Logger LOG = LoggerFactory.getLogger(FrameClaims.class);
    private static final int LIMIT = 1024;

    private final FacePort port;
    private final EventLoop control;
    private final Consumer<byte[]> sender;
    private final List<Claim> claims = new CopyOnWriteArrayList<>();
    private final AtomicInteger incoming = new AtomicInteger();
    private final AtomicInteger outgoing = new AtomicInteger();
    private final AtomicInteger overflowed = new AtomicInteger();
    private boolean faultLogged;

    FrameClaims(FacePort port, EventLoop control, Consumer<byte[]> sender) {
        this.port = port;
        this.control = control;
        this.sender = sender;
    }

    FrameClaim add(Predicate<byte[]> receiver) {
        Claim claim = new Claim(receiver);
        claims.add(claim);
        return claim;
    }

    void clear() {
        claims.clear();
    }

    /** For the forwarding loop. */
    void offerOrDrop(byte[] packet) {
        if (claims.isEmpty() || incoming.get() >= LIMIT) {
            port.countDrop(DropReason.MALFORMED);
            return;
        }
        incoming.incrementAndGet();
        control.execute(
                () -> {
                    incoming.decrementAndGet();
                    if (claims.stream().noneMatch(claim -> claim.takes(packet))) {
                        port.loop().execute(() -> port.countDrop(DropReason.MALFORMED));
                    }
                });
    }

    private void transmit(byte[] frame) {
        outgoing.decrementAndGet();
        for (int drops = overflowed.getAndSet(0); drops > 0; drops--) {
            port.countDrop(DropReason.SEND_QUEUE_FULL);
        }
        sender.accept(frame);
    }

    private final class Claim implements FrameClaim {
        private final Predicate<byte[]> receiver;

        Claim(Predicate<byte[]> receiver) {
            this.receiver = receiver;
        }

        boolean takes(byte[] packet) {
            try {
                return receiver.test(packet);
            } catch (RuntimeException | LinkageError e) {
                if (!faultLogged) {
                    faultLogged = true;
                    LOG.warn(
                            "A claim on {} failed; further failures are not logged",
                            port.face(),
                            e);
                }
                return false;
            }
        }

        @Override
        public void send(byte[] frame) {
            if (outgoing.get() >= LIMIT) {
                overflowed.incrementAndGet();
            } else if (claims.contains(this)) {
                outgoing.incrementAndGet();
                port.loop().execute(() -> transmit(frame));
            }
        }

        @Override
        public void cancel() {
            claims.remove(this);
        }
    }
}
