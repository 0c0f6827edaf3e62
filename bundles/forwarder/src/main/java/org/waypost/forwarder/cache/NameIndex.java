package org.waypost.forwarder.cache;

import java.util.Arrays;
import org.waypost.api.cache.SlotQueue;
import org.waypost.packet.Data;
import org.waypost.packet.Name;

/** Finds cached packets by exact name, through a hash, and by prefix, in canonical order. */
final class NameIndex {
    private static final int NONE = SlotQueue.NONE;
    private static final int HINTS = 1024;

    private final PacketSlots packets;
    private final SlotIndex byHash = new SlotIndex();
    private final SlotOrder order = new SlotOrder();

    /** The slot last added under each parent prefix: the next segment nearly always follows it. */
    private final int[] lastSibling = new int[HINTS];

    NameIndex(PacketSlots packets) {
        this.packets = packets;
        Arrays.fill(lastSibling, NONE);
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
        byte[] wire = data.wire();
        int hint = name.prefixHash(Math.max(0, name.size() - 1)) & (HINTS - 1);
        int sibling = lastSibling[hint];
        lastSibling[hint] = slot;
        if (sibling != slot
                && packets.holds(sibling)
                && packets.compareName(sibling, wire, data.nameOffset(), name.valueLength()) < 0) {
            int next = order.next(sibling);
            if (next == NONE
                    || packets.compareName(next, wire, data.nameOffset(), name.valueLength()) > 0) {
                insertBefore(next, slot);
                return;
            }
        }
        insertBefore(firstFrom(wire, data.nameOffset(), name.valueLength()), slot);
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
