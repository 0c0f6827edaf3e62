package org.waypost.lab.net;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.waypost.packet.LpPacket;
import org.waypost.packet.MalformedPacketException;
import org.waypost.packet.Name;
import org.waypost.packet.NameComponent;
import org.waypost.packet.Packet;

/** Counts the frames that routers put on links, by what they are for. Any thread may read it. */
public final class Meter {
    /** What follows a router's prefix in the names of a scenario's traffic. */
    public static final NameComponent PING = NameComponent.generic("ping");

    public static final NameComponent CONTENT = NameComponent.generic("content");

    public static final Name LSA_PREFIX = Name.parse("/localhop/ndn/nlsr/LSA");

    private static final Name LIVENESS_PREFIX = Name.parse("/localhop/liveness");
    private static final Name NLSR_PREFIX = Name.parse("/localhop/ndn/nlsr");
    private static final Name NLSR_SYNC_PREFIX = Name.parse("/ndn/nlsr");
    private static final NameComponent KEY = NameComponent.generic("KEY");
    private static final NameComponent INFO = NameComponent.generic("INFO");

    /** All but the first are control traffic. */
    public enum Kind {
        TRAFFIC,
        HELLO,
        SYNC,
        LSA,
        CERTIFICATE,
        /** Liveness probes, and frames without a whole packet. */
        LINK,
        OTHER
    }

    /** Only the forwarding loop writes. */
    private record Count(AtomicLong frames, AtomicLong bytes) {}

    private final Map<Kind, Count> counts = new EnumMap<>(Kind.class);

    Meter() {
        for (Kind kind : Kind.values()) {
            counts.put(kind, new Count(new AtomicLong(), new AtomicLong()));
        }
    }

    void count(byte[] frame) {
        Count count = countOf(kindOf(frame));
        count.frames().lazySet(count.frames().get() + 1);
        count.bytes().lazySet(count.bytes().get() + frame.length);
    }

    public long frames(Kind kind) {
        return countOf(kind).frames().get();
    }

    public long bytes(Kind kind) {
        return countOf(kind).bytes().get();
    }

    private Count countOf(Kind kind) {
        return requireNonNull(counts.get(kind));
    }

    private static Kind kindOf(byte[] frame) {
        try {
            if (LpPacket.isLpPacket(frame)) {
                LpPacket wrapper = LpPacket.decode(frame);
                return wrapper.fragment() == null || wrapper.fragCount() > 1
                        ? Kind.LINK
                        : kindOf(wrapper.toPacket().name());
            }
            return kindOf(Packet.decode(frame).name());
        } catch (MalformedPacketException e) {
            return Kind.OTHER;
        }
    }

    private static Kind kindOf(Name name) {
        if (name.size() == 5 && (name.get(3).equals(PING) || name.get(3).equals(CONTENT))) {
            return Kind.TRAFFIC;
        }
        if (LIVENESS_PREFIX.isPrefixOf(name)) {
            return Kind.LINK;
        }
        if (LSA_PREFIX.isPrefixOf(name)) {
            return Kind.LSA;
        }
        if (NLSR_PREFIX.isPrefixOf(name) || NLSR_SYNC_PREFIX.isPrefixOf(name)) {
            return Kind.SYNC;
        }
        List<NameComponent> components = name.components();
        if (components.contains(KEY)) {
            return Kind.CERTIFICATE;
        }
        return components.contains(INFO) ? Kind.HELLO : Kind.OTHER;
    }
}
