package org.waypost.forwarder.pipeline;

import org.jspecify.annotations.Nullable;
import org.waypost.api.face.Face;
import org.waypost.api.strategy.OutRecord;
import org.waypost.forwarder.face.RouterFace;
import org.waypost.forwarder.table.StateSlot;
import org.waypost.packet.NackReason;

/** An out-record. */
final class Upstream extends StateSlot implements OutRecord {
    final RouterFace face;
    int nonce;
    long sentAt;
    long expiresAt;
    @Nullable NackReason nack;
    @Nullable Upstream next;

    Upstream(RouterFace face) {
        this.face = face;
    }

    @Override
    public Face face() {
        return face;
    }

    @Override
    public int nonce() {
        return nonce;
    }

    @Override
    public long sentAt() {
        return sentAt;
    }

    @Override
    public long expiresAt() {
        return expiresAt;
    }

    @Override
    public @Nullable NackReason nack() {
        return nack;
    }
}
