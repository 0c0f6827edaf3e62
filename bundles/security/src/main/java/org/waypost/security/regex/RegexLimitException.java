package org.waypost.security.regex;

/** A match that was given up. It is neither a match nor a mismatch: refuse the packet. */
public final class RegexLimitException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    RegexLimitException() {
        super("the name takes too much work to match", null, false, false);
    }
}
