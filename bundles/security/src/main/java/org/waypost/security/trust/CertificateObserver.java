package org.waypost.security.trust;

import org.waypost.security.Certificate;

/** Follows a validator's verified certificates. Called on the control loop. */
public interface CertificateObserver {
    /** A certificate entered the cache: after its issuer, and before the packet's verdict. */
    void verified(Certificate certificate);

    /** A certificate left the cache: it expired, lost its anchor, or made room. */
    default void dropped(Certificate certificate) {}
}
