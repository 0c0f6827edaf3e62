package org.waypost.forwarder.pipeline;

import org.waypost.packet.Interest;
import org.waypost.packet.Name;
import org.waypost.packet.NameComponent;

/**
 * Picks a name's shard by its first components. An Interest and its Data have the same key, unless
 * the Interest is <em>wide</em>: a CanBePrefix one that is shorter than the key. Those are all kept
 * by the first shard.
 */
public record ShardKey(int shards, int components) {
    public static final int MOST_SHARDS = 16;
    public static final int MOST_COMPONENTS = 8;
    public static final int DEFAULT_COMPONENTS = 3;

    int shardOf(Name name) {
        // The tables go by the hash's lowest bits, which must stay spread within a shard.
        return (((name.prefixHash(lengthIn(name)) * 0x9E37_79B9) >>> 16) * shards) >>> 16;
    }

    int shardOf(Interest interest) {
        return isWide(interest) ? 0 : shardOf(interest.name());
    }

    boolean isWide(Interest interest) {
        Name name = interest.name();
        return interest.canBePrefix() && name.size() < components && lengthIn(name) == name.size();
    }

    /** A key ends before an implicit digest, which the name of the Data lacks. */
    private int lengthIn(Name name) {
        int most = Math.min(components, name.size());
        int length = 0;
        while (length < most && name.typeAt(length) != NameComponent.IMPLICIT_DIGEST) {
            length++;
        }
        return length;
    }
}
