package org.waypost.forwarder.face;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.Cancellable;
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
import org.waypost.packet.Interest;
import org.waypost.packet.LinkHeaders;
import org.waypost.packet.Nack;
import org.waypost.packet.NackReason;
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
    private final Set<Object> livenessWatchers = ConcurrentHashMap.newKeySet(0);
    private volatile Link link;
    private volatile FaceSettings settings;
    private volatile OptionalInt linkMtu;
    private volatile boolean up = true;
    private volatile @Nullable Liveness liveness;

    /** What the transport says; the face is up if liveness agrees. For the forwarding loop. */
    private boolean linkUp = true;

    /** By shard. The array is replaced under the face's lock, and a shard uses only its own. */
    private volatile Pending[] pending = {new Pending()};

    /** The PIT's memory that this face's Interests take in one shard. For that shard's loop. */
    public static final class Pending {
        public long bytes;
    }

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

    /** Sends a packet with these link headers in place of its own. For the face's loop. */
    public void send(Packet packet, LinkHeaders headers) {
        if (up) {
            linkService.send(packet, headers);
        } else {
            traffic.countDrop(DropReason.FACE_DOWN);
        }
    }

    /** Any thread may call this. */
    public void countDrop(DropReason reason) {
        traffic.countDrop(reason);
    }

    public EventLoop loop() {
        return loop;
    }

    public Pending pendingIn(int shard) {
        Pending[] known = pending;
        return shard < known.length ? known[shard] : addPending(shard);
    }

    private synchronized Pending addPending(int shard) {
        Pending[] known = pending;
        Pending[] more = new Pending[Math.max(known.length, shard + 1)];
        Arrays.setAll(more, i -> i < known.length ? known[i] : new Pending());
        pending = more;
        return more[shard];
    }

    Link link() {
        return link;
    }

    FacePort port() {
        return port;
    }

    Reassembler.Budget reassemblyBudget() {
        return table.reassemblyBudget();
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
        if (settings.liveness()) {
            loop.execute(this::reviewLiveness);
        }
    }

    void change(FaceSettings newSettings) {
        settings = newSettings;
        loop.execute(linkService::reconfigure);
        loop.execute(this::reviewLiveness);
    }

    static boolean canBeProbed(Face face) {
        return face.linkType() == LinkType.POINT_TO_POINT && face.id() >= FIRST_ORDINARY_ID;
    }

    Cancellable watchLiveness() {
        Object watcher = new Object();
        livenessWatchers.add(watcher);
        loop.execute(this::reviewLiveness);
        return () -> {
            livenessWatchers.remove(watcher);
            loop.execute(this::reviewLiveness);
        };
    }

    /** Takes a probe or its answer, which the pipelines never see. */
    void onProbe(Packet packet) {
        Liveness watch = liveness;
        if (packet instanceof Interest probe && canBeProbed(this)) {
            linkService.sendProbe(new Nack(probe, NackReason.NO_ROUTE).encodeFrame());
            if (watch != null) {
                watch.onProbe();
            }
        } else if (packet instanceof Nack answer && watch != null) {
            watch.onAnswer(answer.interest().nonce());
        }
    }

    private void reviewLiveness() {
        boolean asked = settings.liveness() || !livenessWatchers.isEmpty();
        boolean wanted = asked && linkUp && canBeProbed(this) && !isClosed();
        Liveness watch = liveness;
        if (wanted && watch == null) {
            liveness = new Liveness(loop, traffic, linkService::sendProbe, this::reviewState);
        } else if (!wanted && watch != null) {
            watch.stop();
            liveness = null;
        }
        reviewState();
    }

    private void reviewState() {
        Liveness watch = liveness;
        boolean isUp = linkUp && (watch == null || !watch.isDead());
        if (!isClosed() && up != isUp) {
            up = isUp;
            table.announce(isUp ? FaceEvent.Kind.UP : FaceEvent.Kind.DOWN, this);
        }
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
    public Optional<Duration> livenessTimeout() {
        return Optional.ofNullable(liveness).map(Liveness::timeout);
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
        reviewLiveness();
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
            if (hearsFrames()) {
                linkService.receive(frame, sender);
            }
        }

        @Override
        public void receiveAll(List<byte[]> frames) {
            if (frames.size() == 1) {
                receive(frames.get(0));
            } else if (!frames.isEmpty() && hearsFrames()) {
                linkService.receiveAll(frames, this);
            }
        }

        /** A frame shows that a link which was given up is alive. */
        private boolean hearsFrames() {
            if (up) {
                return true;
            }
            if (isClosed()) {
                return false;
            }
            Optional.ofNullable(liveness).ifPresent(Liveness::revive);
            return true;
        }

        @Override
        public void countDrop(DropReason reason) {
            traffic.countDrop(reason);
        }

        @Override
        public void setUp(boolean isUp) {
            linkUp = isUp;
            reviewLiveness();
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
