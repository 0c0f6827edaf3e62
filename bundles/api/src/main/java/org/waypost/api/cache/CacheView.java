package org.waypost.api.cache;

import org.osgi.annotation.versioning.ProviderType;
import org.waypost.packet.Data;

/** What a policy may know of its cache. For that cache's forwarding thread. */
@ProviderType
public interface CacheView {
    /** The number of packets held. */
    int size();

    /** The most packets held, by all threads together; the limit in bytes may be reached first. */
    int capacity();

    /** The forwarding loop's time. */
    long nanoTime();

    /** The time from which the packet is stale. */
    long freshUntil(int slot);

    /** Whether the packet has only ever arrived without being asked for. */
    boolean isUnsolicited(int slot);

    int sizeInBytes(int slot);

    /** The hash of the packet's name, for remembering it after it has left. */
    int nameHash(int slot);

    /** A copy of the packet: too slow for every call. */
    Data data(int slot);
}
