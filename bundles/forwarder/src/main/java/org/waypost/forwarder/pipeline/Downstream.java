package org.waypost.forwarder.pipeline;

import org.jspecify.annotations.Nullable;
import org.waypost.api.face.Face;
import org.waypost.api.strategy.InRecord;
import org.waypost.forwarder.face.RouterFace;
import org.waypost.forwarder.table.StateSlot;
import org.waypost.packet.Interest;

/** An in-record. */
final class Downstream extends StateSlot implements InRecord {
    final RouterFace face;
    Interest interest;
    long receivedAt;
    long expiresAt;
    @Nullable Downstream next;

    Downstream(RouterFace face, Interest interest) {
        this.face = face;
        this.interest = interest;
    }

    @Override
    public Face face() {
        return face;
    }

    @Override
    public Interest interest() {
        return interest;
    }

    @Override
    public long receivedAt() {
        return receivedAt;
    }

    @Override
    public long expiresAt() {
        return expiresAt;
    }
}
