package org.waypost.forwarder.cache;

import java.util.List;
import org.waypost.api.cache.SlotQueue;
import org.waypost.packet.Data;
import org.waypost.packet.Name;

/** Finds cached packets by exact name, through a hash, and by prefix, in canonical order. */
final class NameIndex {
    private static final int NONE = SlotQueue.NONE;
    private static final int NEAR = 8;

    /** Hardly ever is the next landmark further. */
    private static final int FAR = 64;

    private static final int NO_HINT = Integer.MIN_VALUE;

    private final PacketSlots packets;
    private final SlotIndex byHash;
    private final NameOrder order;
    private final Scout scout;
    private final RecentSiblings recent = new RecentSiblings();

    NameIndex(PacketSlots packets) {
        this.packets = packets;
        this.byHash = new SlotIndex(packets);
        this.order = new NameOrder(packets);
        this.scout = new Scout(order);
    }

    /** The first packet with exactly this name. Those with the same name follow it in the order. */
    int find(Name name) {
        int slot = byHash.find(name);
        while (slot != NONE
                && packets.sharesName(slot)
                && order.previous(slot) != NONE
                && order.sharedWithPrevious(slot) == name.valueLength()) {
            slot = order.previous(slot);
        }
        return slot;
    }

    /** See {@link SlotIndex#guess}. */
    int guess(Name name) {
        return byHash.guess(name);
    }

    /** The next packet if it has the same name as this one. */
    int nextNamesake(int slot) {
        int length = packets.nameLength(slot);
        int next = nextUnder(slot, length);
        return next != NONE && packets.nameLength(next) == length ? next : NONE;
    }

    int firstUnder(Name prefix) {
        byte[] key = prefix.encodeValue();
        order.seek(key, 0, key.length);
        return order.sharedAfterCursor() == key.length ? order.afterCursor() : NONE;
    }

    /** The next packet if its name starts with this many bytes of this one's. */
    int nextUnder(int slot, int prefixLength) {
        int next = order.next(slot);
        return order.sharedWithPrevious(next) >= prefixLength ? next : NONE;
    }

    /** Adds a packet whose name no other has. */
    void add(int slot, Data data) {
        Name name = data.name();
        int parent = name.prefixHash(Math.max(0, name.size() - 1));
        int latest = recent.get(parent, 0);
        int former = recent.get(parent, 1);
        int latestOrder = compare(latest, slot, data);
        int formerOrder =
                sharedIn(latestOrder) >= name.valueLength() - 1
                        ? NO_HINT
                        : compare(former, slot, data);
        boolean continuesLatest =
                sharedIn(latestOrder) >= sharedIn(formerOrder)
                        && seekNear(latest, latestOrder, data, NEAR);
        if (!continuesLatest && !seekNear(former, formerOrder, data, NEAR)) {
            search(slot, data);
        }
        recent.put(parent, slot, !continuesLatest);
        insertAtCursor(slot);
    }

    /** See {@link Scout#lookAhead}. */
    int prepareToAdd(List<Data> coming) {
        return scout.lookAhead(coming);
    }

    private void search(int newSlot, Data data) {
        int start = scout.startFor(data);
        if (!seekNear(start, compare(start, newSlot, data), data, FAR)) {
            order.seek(data.wire(), data.nameOffset(), data.name().valueLength());
        }
    }

    private int compare(int hint, int newSlot, Data data) {
        return hint != newSlot && packets.holds(hint)
                ? packets.compareName(
                        hint, data.wire(), data.nameOffset(), data.name().valueLength())
                : NO_HINT;
    }

    private static int sharedIn(int comparison) {
        return comparison == NO_HINT ? -1 : Math.max(comparison, ~comparison);
    }

    private boolean seekNear(int start, int comparison, Data data, int steps) {
        return comparison != NO_HINT
                && order.seekNear(
                        start,
                        comparison,
                        data.wire(),
                        data.nameOffset(),
                        data.name().valueLength(),
                        steps);
    }

    /** Adds a packet beside others of its name, in the order of their digests. */
    void addNamesake(int slot, Data data, int firstNamesake) {
        packets.markSharesName(slot);
        packets.markSharesName(firstNamesake);
        seekNear(firstNamesake, data.name().valueLength(), data, NEAR);
        for (int other = firstNamesake;
                other != NONE && packets.data(other).fullName().compareTo(data.fullName()) < 0;
                other = nextNamesake(other)) {
            order.passNamesake();
        }
        insertAtCursor(slot);
    }

    private void insertAtCursor(int slot) {
        order.insertAtCursor(slot);
        byHash.add(slot);
    }

    void remove(int slot) {
        order.remove(slot);
        byHash.remove(slot);
    }
}
