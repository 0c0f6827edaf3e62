package org.waypost.forwarder.face;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.EventLoop;
import org.waypost.api.face.DropReason;
import org.waypost.api.face.Face;
import org.waypost.api.face.FaceCounters;
import org.waypost.api.face.FaceEvent;
import org.waypost.api.face.FacePort;
import org.waypost.api.face.FaceScope;
import org.waypost.api.face.FaceSettings;
import org.waypost.api.face.FaceSpec;
import org.waypost.api.face.FaceUri;
import org.waypost.api.face.Link;
import org.waypost.api.face.LinkType;
import org.waypost.api.face.Persistency;
import org.waypost.packet.LinkHeaders;
import org.waypost.packet.Packet;

/** A face: its state for all to read, and its link service for the forwarding loop. */
public final class RouterFace implements Face {
    private static final Logger LOG = LoggerFactory.getLogger(RouterFace.class);

    private final long id;
    private final FaceSpec spec;
    private final boolean local;
    private final EventLoop loop;
    private final Faces table;
    private final Traffic traffic = new Traffic();
    private final LinkService linkService;
    private final IdleWatch idleWatch;
    private final FrameClaims claims;
    private final Port port = new Port();
    private final AtomicBoolean closed = new AtomicBoolean();
    private volatile Link link;
    private volatile FaceSettings settings;
    private volatile OptionalInt linkMtu;
    private volatile boolean up = true;

    /** The PIT's memory that this face's Interests take. For the forwarding loop. */
    private long pendingBytes;

    RouterFace(long id, FaceSpec spec, Link link, EventLoop loop, Faces table, long firstSequence) {
        this.id = id;
        this.spec = spec;
        this.local = spec.scope() == FaceScope.LOCAL;
        this.link = link;
        this.loop = loop;
        this.table = table;
        this.settings = spec.settings();
        this.linkMtu = spec.mtu();
        this.linkService = new LinkService(this, loop, traffic, table.sink(), firstSequence);
        this.claims = new FrameClaims(port, table.control(), linkService::sendRaw);
        this.idleWatch = new IdleWatch(port, traffic, spec.idleTimeout());
    }

    /** Sends a packet with these link headers in place of its own. For the forwarding loop. */
    public void send(Packet packet, LinkHeaders headers) {
        if (up) {
            linkService.send(packet, headers);
        } else {
            traffic.countDrop(DropReason.FACE_DOWN);
        }
    }

    /** For the forwarding loop. */
    public void countDrop(DropReason reason) {
        traffic.countDrop(reason);
    }

    public long pendingBytes() {
        return pendingBytes;
    }

    public void addPendingBytes(long change) {
        pendingBytes += change;
    }

    Link link() {
        return link;
    }

    FacePort port() {
        return port;
    }

    Taps taps() {
        return table.taps();
    }

    FrameClaims claims() {
        return claims;
    }

    Traffic traffic() {
        return traffic;
    }

    String transport() {
        return spec.transport();
    }

    void start() {
        idleWatch.start();
    }

    void change(FaceSettings newSettings) {
        settings = newSettings;
        loop.execute(linkService::reconfigure);
    }

    @Override
    public long id() {
        return id;
    }

    @Override
    public FaceUri remoteUri() {
        return spec.remoteUri();
    }

    @Override
    public FaceUri localUri() {
        return spec.localUri();
    }

    @Override
    public FaceScope scope() {
        return spec.scope();
    }

    @Override
    public boolean isLocal() {
        return local;
    }

    @Override
    public LinkType linkType() {
        return spec.linkType();
    }

    @Override
    public FaceSettings settings() {
        return settings;
    }

    @Override
    public Set<Persistency> allowedPersistencies() {
        return spec.allowedPersistencies();
    }

    @Override
    public OptionalInt mtu() {
        OptionalInt own = linkMtu;
        return own.isEmpty()
                ? own
                : OptionalInt.of(
                        Math.min(own.getAsInt(), settings.mtu().orElse(Integer.MAX_VALUE)));
    }

    @Override
    public boolean isUp() {
        return up;
    }

    @Override
    public boolean isClosed() {
        return closed.get();
    }

    @Override
    public Optional<Duration> expiresIn() {
        return idleWatch.nextCheckIn(table.nanoTime());
    }

    @Override
    public FaceCounters counters() {
        return traffic.snapshot();
    }

    @Override
    public String toString() {
        return "face " + id + " (" + remoteUri() + ")";
    }

    private void release() {
        up = false;
        Link last = link;
        // PIT records may hold the face for a while yet; they must not hold the transport's
        // classes.
        link = new DiscardingLink();
        idleWatch.stop();
        claims.clear();
        linkService.close();
        table.afterRelease(this);
        try {
            last.close();
        } catch (RuntimeException | LinkageError e) {
            LOG.warn("The link of {} failed while closing", this, e);
        }
    }

    private final class Port implements FacePort {
        @Override
        public Face face() {
            return RouterFace.this;
        }

        @Override
        public EventLoop loop() {
            return loop;
        }

        @Override
        public Link link() {
            return link;
        }

        @Override
        public void receive(byte[] frame) {
            receive(frame, this);
        }

        @Override
        public void receive(byte[] frame, Object sender) {
            if (!isClosed()) {
                linkService.receive(frame, sender);
            }
        }

        @Override
        public void countDrop(DropReason reason) {
            traffic.countDrop(reason);
        }

        @Override
        public void setUp(boolean isUp) {
            if (!isClosed() && up != isUp) {
                up = isUp;
                table.announce(isUp ? FaceEvent.Kind.UP : FaceEvent.Kind.DOWN, RouterFace.this);
            }
        }

        @Override
        public void setMtu(int mtu) {
            linkMtu = OptionalInt.of(mtu);
            linkService.reconfigure();
        }

        @Override
        public void relink(Link newLink) {
            if (!isClosed()) {
                link = newLink;
            }
        }

        @Override
        public void close(String reason) {
            if (closed.getAndSet(true)) {
                return;
            }
            up = false;
            table.remove(RouterFace.this, reason);
            if (loop.inLoop()) {
                release();
            } else {
                loop.execute(RouterFace.this::release);
            }
        }
    }
}
