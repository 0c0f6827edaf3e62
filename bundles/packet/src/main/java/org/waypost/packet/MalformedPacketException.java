package org.waypost.packet;

/** Bytes that do not follow the wire format. Carries no stack trace, as any peer can cause it. */
public final class MalformedPacketException extends Exception {
    private static final long serialVersionUID = 1L;

    public MalformedPacketException(String message) {
        super(message, null, false, false);
    }
}
