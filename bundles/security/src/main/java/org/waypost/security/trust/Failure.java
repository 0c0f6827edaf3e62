package org.waypost.security.trust;

import java.util.Locale;

/** Why a packet was refused. */
public enum Failure {
    /** An Interest has no signature. */
    UNSIGNED,
    /** The signature's fields cannot be read, or it has no usable KeyLocator. */
    MALFORMED,
    /** No rule covers the name of the packet, or of a certificate in its chain. */
    NO_RULE,
    /** The rule for the name does not allow this key or type of signature. */
    WRONG_SIGNER,
    /** The chain reaches no trust anchor, or one of its certificates could not be had. */
    UNKNOWN_SIGNER,
    BAD_SIGNATURE,
    EXPIRED,
    NOT_YET_VALID,
    /** A signed Interest's time is too far from this router's. */
    CLOCK_OFFSET,
    /** A signed Interest was seen before, or is older than one that was. */
    REPLAY,
    /** A bound was reached: chain depth, waiting validations or regex work. */
    LIMIT,
    /** The validator was closed before the validation ended. */
    CLOSED;

    /** In words, such as {@code unknown signer}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
