package org.waypost.forwarder.pipeline;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.waypost.api.face.Face;
import org.waypost.api.face.LinkType;
import org.waypost.api.strategy.InRecord;
import org.waypost.api.strategy.OutRecord;
import org.waypost.api.strategy.PendingInterest;
import org.waypost.forwarder.face.RouterFace;
import org.waypost.forwarder.table.StateSlot;
import org.waypost.forwarder.table.Timer;
import org.waypost.forwarder.table.Times;
import org.waypost.packet.Interest;

/** A PIT entry with its records. It is its own expiry timer and hash chain node. */
final class PitEntry extends Timer implements PendingInterest {
    private static final long LONGEST_LIFETIME_MILLIS = Duration.ofDays(10).toMillis();

    /** What the strategy has said, during the current trigger, of the entry's end. */
    enum Fate {
        UNDECIDED,
        KEEP,
        ERASE
    }

    final int hash;
    @Nullable PitEntry nextInBucket;

    // Its neighbours in the order of arrival.
    @Nullable PitEntry older;
    @Nullable PitEntry younger;

    /** False for the entry of a cache hit. */
    boolean inPit;

    Interest interest;
    RouterFace ingress;
    StrategyHost strategy;
    @Nullable Downstream firstDownstream;
    @Nullable Upstream firstUpstream;
    Fate fate = Fate.UNDECIDED;
    boolean live = true;
    boolean satisfied;

    /** Whether the Data goes stale so soon that a looping Interest would not end in a cache. */
    boolean satisfiedBriefly;

    /** Where the Data came from. */
    long dataFaceId = Face.CONTENT_STORE_ID;

    private @Nullable Object state;

    PitEntry(Interest interest, RouterFace ingress, StrategyHost strategy) {
        this.hash = interest.name().prefixHash(interest.name().size());
        this.interest = interest;
        this.ingress = ingress;
        this.strategy = strategy;
    }

    @Override
    protected void expire() {
        strategy.shard().onExpiry(this);
    }

    /** A nonce that is known already is a loop, unless it is this very peer's retransmission. */
    boolean isLoop(int nonce, RouterFace from) {
        boolean seen = false;
        for (Downstream in = firstDownstream; in != null; in = in.next) {
            if (in.interest.nonce() == nonce) {
                if (in.face == from && from.linkType() == LinkType.POINT_TO_POINT) {
                    return false;
                }
                seen = true;
            }
        }
        for (Upstream out = firstUpstream; out != null && !seen; out = out.next) {
            seen = out.nonce == nonce;
        }
        return seen;
    }

    /** Makes this the latest Interest, and returns when the last downstream stops waiting. */
    long recordArrival(Interest arrived, RouterFace from, long now) {
        interest = arrived;
        ingress = from;
        satisfied = false;
        Downstream own = null;
        Downstream last = null;
        long latest = expiryOf(arrived, now);
        for (Downstream in = firstDownstream; in != null; in = in.next) {
            last = in;
            if (in.face == from) {
                own = in;
            } else {
                latest = Math.max(latest, in.expiresAt);
            }
        }
        if (own != null) {
            charge(from, -Pit.costOf(own.interest));
            own.interest = arrived;
        } else if (last == null) {
            own = firstDownstream = new Downstream(from, arrived);
        } else {
            own = last.next = new Downstream(from, arrived);
        }
        charge(from, Pit.costOf(arrived));
        own.receivedAt = now;
        own.expiresAt = expiryOf(arrived, now);
        return latest;
    }

    /**
     * The downstream whose Interest this is; the latest one for an Interest that a strategy made.
     */
    @SuppressWarnings("ReferenceEquality") // Two downstreams may send equal Interests.
    RouterFace sourceOf(Interest sent) {
        for (Downstream in = firstDownstream; in != null && sent != interest; in = in.next) {
            if (in.interest == sent) {
                return in.face;
            }
        }
        return ingress;
    }

    Upstream recordDeparture(Interest sent, RouterFace to, long now) {
        Upstream own = firstUpstream;
        if (own == null) {
            own = firstUpstream = new Upstream(to);
        }
        while (own.face != to) {
            if (own.next == null) {
                own.next = new Upstream(to);
            }
            own = own.next;
        }
        own.nonce = sent.nonce();
        own.sentAt = now;
        own.expiresAt = expiryOf(sent, now);
        own.nack = null;
        return own;
    }

    private static long expiryOf(Interest interest, long now) {
        return Times.afterMillis(now, Math.min(interest.lifetimeMillis(), LONGEST_LIFETIME_MILLIS));
    }

    /** Removes a face's in-record and returns it. */
    @Nullable Downstream removeDownstream(Face face) {
        Downstream previous = null;
        for (Downstream in = firstDownstream; in != null; in = in.next) {
            if (in.face == face) {
                if (previous == null) {
                    firstDownstream = in.next;
                } else {
                    previous.next = in.next;
                }
                charge(in.face, -Pit.costOf(in.interest));
                return in;
            }
            previous = in;
        }
        return null;
    }

    void removeAllDownstreams() {
        while (firstDownstream != null) {
            removeDownstream(firstDownstream.face);
        }
    }

    void removeUpstream(Face face) {
        Upstream previous = null;
        for (Upstream out = firstUpstream; out != null; out = out.next) {
            if (out.face != face) {
                previous = out;
            } else if (previous == null) {
                firstUpstream = out.next;
            } else {
                previous.next = out.next;
            }
        }
    }

    private void charge(RouterFace face, long bytes) {
        strategy.shard().pit().charge(face, bytes);
    }

    /** Hands the entry to another strategy, with nothing of the former's left on it. */
    void handOver(StrategyHost successor) {
        strategy = successor;
        state = null;
        inRecords().forEach(record -> record.setState(null));
        outRecords().forEach(record -> record.setState(null));
    }

    @Override
    public Interest interest() {
        return interest;
    }

    @Override
    public Face ingress() {
        return ingress;
    }

    @Override
    public List<InRecord> inRecords() {
        List<InRecord> records = new ArrayList<>(2);
        for (Downstream in = firstDownstream; in != null; in = in.next) {
            records.add(in);
        }
        return records;
    }

    @Override
    public List<OutRecord> outRecords() {
        List<OutRecord> records = new ArrayList<>(2);
        for (Upstream out = firstUpstream; out != null; out = out.next) {
            records.add(out);
        }
        return records;
    }

    @Override
    public @Nullable Downstream inRecord(Face face) {
        Downstream in = firstDownstream;
        while (in != null && in.face != face) {
            in = in.next;
        }
        return in;
    }

    @Override
    public @Nullable Upstream outRecord(Face face) {
        Upstream out = firstUpstream;
        while (out != null && out.face != face) {
            out = out.next;
        }
        return out;
    }

    @Override
    public boolean hasPendingUpstream() {
        for (Upstream out = firstUpstream; out != null; out = out.next) {
            if (out.isPending(strategy.nanoTime())) {
                return true;
            }
        }
        return false;
    }

    @Override
    public boolean isSatisfied() {
        return satisfied;
    }

    @Override
    public boolean isLive() {
        return live;
    }

    @Override
    public <T> @Nullable T state(Class<T> type) {
        return StateSlot.narrow(state, type);
    }

    @Override
    public void setState(@Nullable Object newState) {
        state = newState;
    }
}
