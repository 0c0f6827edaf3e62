package org.waypost.security;

import org.waypost.security.internal.Text;

/** A key, certificate or key store that cannot be used. The message is safe to print. */
public final class KeyException extends Exception {
    private static final long serialVersionUID = 1L;

    public KeyException(String message) {
        super(Text.printable(message), null, false, false);
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
