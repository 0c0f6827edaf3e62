package org.waypost.api.management;

import org.waypost.packet.management.ControlResponse;

/** Refuses a command or a dataset request with a status. Throw it, or fail a future with it. */
public final class RequestException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int code;

    /** The text is sent to the requester. */
    public RequestException(int code, String text) {
        super(text, null, false, false);
        this.code = code;
    }

    /** Status 400, for fields that do not go together or are out of range. */
    public static RequestException badRequest(String cause) {
        return new RequestException(400, "Invalid parameters: " + cause);
    }

    public ControlResponse response() {
        return ControlResponse.of(code, String.valueOf(getMessage()));
    }
}
