package org.waypost.api.strategy;

import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ProviderType;
import org.waypost.api.face.Face;
import org.waypost.packet.NackReason;

/** An upstream that was asked. */
@ProviderType
public interface OutRecord extends StateHolder {
    Face face();

    /** The nonce last sent. */
    int nonce();

    /** When it was last asked. */
    long sentAt();

    long expiresAt();

    /** Its answer to the latest Interest, if that was a Nack. */
    @Nullable NackReason nack();

    /** Whether Data may still come: neither expired nor refused, and the face is open. */
    default boolean isPending(long now) {
        return expiresAt() > now && nack() == null && !face().isClosed();
    }
}
