package org.waypost.forwarder.cache;

import java.util.Arrays;
import org.waypost.api.cache.SlotQueue;
import org.waypost.packet.Data;
import org.waypost.packet.Name;

/** Finds cached packets by exact name, through a hash, and by prefix, in canonical order. */
final class NameIndex {
    private static final int NONE = SlotQueue.NONE;
    private static final int TOO_FAR = -2;
    private static final int NEAR = 4;
    private static final int PARENTS = 512;

    private final PacketSlots packets;
    private final SlotIndex byHash = new SlotIndex();
    private final SlotOrder order = new SlotOrder();

    /**
     * Two slots lately added under each parent prefix. Segments come roughly in order, in one run
     * or two, so a new one is nearly always near one of them and needs no search.
     */
    private final int[] recentSiblings = new int[2 * PARENTS];

    NameIndex(PacketSlots packets) {
        this.packets = packets;
        Arrays.fill(recentSiblings, NONE);
    }

    /** The first packet with exactly this name. Those with the same name follow it in the order. */
    int find(Name name) {
        int hash = name.prefixHash(name.size());
        for (int at = byHash.first(hash); at != NONE; at = byHash.next(hash, at)) {
            int slot = byHash.slotAt(at);
            byte[] key = name.encodeValue();
            if (packets.compareName(slot, key, 0, key.length) == 0) {
                return packets.sharesName(slot) ? firstFrom(key, 0, key.length) : slot;
            }
        }
        return NONE;
    }

    /** The next packet if it has the same name as this one, which is {@code name}. */
    int nextNamesake(int slot, Name name) {
        if (!packets.sharesName(slot)) {
            return NONE;
        }
        int next = nextUnder(slot, name.encodeValue());
        return next != NONE && packets.nameLength(next) == name.valueLength() ? next : NONE;
    }

    int firstUnder(byte[] prefix) {
        return ifUnder(firstFrom(prefix, 0, prefix.length), prefix);
    }

    int nextUnder(int slot, byte[] prefix) {
        return ifUnder(order.next(slot), prefix);
    }

    private int ifUnder(int slot, byte[] prefix) {
        return slot != NONE && packets.nameStartsWith(slot, prefix) ? slot : NONE;
    }

    private int firstFrom(byte[] key, int from, int length) {
        return order.firstWhere(slot -> packets.compareName(slot, key, from, length) >= 0);
    }

    /** Adds a packet whose name no other has. */
    void add(int slot, Data data) {
        Name name = data.name();
        int latest = 2 * (name.prefixHash(Math.max(0, name.size() - 1)) & (PARENTS - 1));
        int successor = successorNear(recentSiblings[latest], slot, data);
        if (successor == TOO_FAR) {
            successor = successorNear(recentSiblings[latest + 1], slot, data);
            recentSiblings[latest + 1] = recentSiblings[latest];
        }
        if (successor == TOO_FAR) {
            successor = firstFrom(data.wire(), data.nameOffset(), name.valueLength());
        }
        recentSiblings[latest] = slot;
        insertBefore(successor, slot);
    }

    /** The packet that the new one goes before, if that is within a few steps of {@code start}. */
    private int successorNear(int start, int newSlot, Data data) {
        if (start == newSlot || !packets.holds(start)) {
            return TOO_FAR;
        }
        boolean forwards = precedes(start, data);
        for (int slot = start, steps = 0; steps < NEAR; steps++) {
            int neighbour = forwards ? order.next(slot) : order.previous(slot);
            if (neighbour == NONE || precedes(neighbour, data) != forwards) {
                return forwards ? neighbour : slot;
            }
            slot = neighbour;
        }
        return TOO_FAR;
    }

    private boolean precedes(int slot, Data data) {
        return packets.compareName(slot, data.wire(), data.nameOffset(), data.name().valueLength())
                < 0;
    }

    /** Adds a packet beside others of its name, in the order of their digests. */
    void addNamesake(int slot, Data data, int firstNamesake) {
        int successor = firstNamesake;
        packets.markSharesName(slot);
        packets.markSharesName(firstNamesake);
        for (int other = firstNamesake; other != NONE; other = nextNamesake(other, data.name())) {
            if (packets.data(other).fullName().compareTo(data.fullName()) < 0) {
                successor = order.next(other);
            }
        }
        insertBefore(successor, slot);
    }

    private void insertBefore(int successor, int slot) {
        int hash = packets.nameHash(slot);
        order.insertBefore(successor, slot, hash);
        byHash.add(hash, slot);
    }

    void remove(int slot) {
        order.remove(slot);
        byHash.remove(packets.nameHash(slot), slot);
    }
}
