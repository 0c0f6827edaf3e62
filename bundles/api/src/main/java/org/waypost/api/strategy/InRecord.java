package org.waypost.api.strategy;

import org.osgi.annotation.versioning.ProviderType;
import org.waypost.api.face.Face;
import org.waypost.packet.Interest;

/** A downstream that waits for Data. */
@ProviderType
public interface InRecord extends StateHolder {
    Face face();

    /** Its latest Interest. */
    Interest interest();

    long receivedAt();

    long expiresAt();
}
