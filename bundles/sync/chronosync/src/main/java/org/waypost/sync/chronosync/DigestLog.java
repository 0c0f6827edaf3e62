package org.waypost.sync.chronosync;

import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.waypost.packet.Name;
import org.waypost.packet.NameComponent;
import org.waypost.packet.Sha256;

/** The state's digest, and the last 1024 digests with what has changed since each. */
final class DigestLog {
    static final NameComponent EMPTY = NameComponent.generic(Sha256.of(new byte[0]));

    private static final int LOGGED = 1024;

    private final Map<Name, byte[]> leafDigests = new TreeMap<>();

    /** The least recently changed first. */
    private final Map<Name, Long> changedIn = new LinkedHashMap<>();

    private final Map<NameComponent, Long> versions = new LinkedHashMap<>();
    private long version;
    private @Nullable NameComponent root;

    void update(Name prefix, long number) {
        Name leaf = Leaves.leafOf(prefix);
        leafDigests.put(leaf, Leaves.digestOf(leaf, number));
        changedIn.remove(prefix);
        changedIn.put(prefix, ++version);
        root = null;
    }

    NameComponent root() {
        if (root == null) {
            ByteBuffer joined = ByteBuffer.allocate(leafDigests.size() * Sha256.SIZE);
            leafDigests.values().forEach(joined::put);
            root = NameComponent.generic(Sha256.of(joined.array()));
            versions.put(root, version);
            if (versions.size() > LOGGED) {
                versions.remove(versions.keySet().iterator().next());
            }
        }
        return root;
    }

    boolean knows(NameComponent digest) {
        return digest.equals(root()) || digest.equals(EMPTY) || versions.containsKey(digest);
    }

    /** The names changed since a state, the latest last; all of them for an unknown digest. */
    List<Name> changedSince(NameComponent digest) {
        long since = versions.getOrDefault(digest, 0L);
        return changedIn.entrySet().stream()
                .filter(change -> change.getValue() > since)
                .map(Map.Entry::getKey)
                .toList();
    }
}
