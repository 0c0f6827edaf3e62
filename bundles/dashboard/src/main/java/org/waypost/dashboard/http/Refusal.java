package org.waypost.dashboard.http;

import com.google.gson.JsonObject;

/** Ends a request with an HTTP status and a message for the operator. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int status;

    public Refusal(int status, String message) {
        super(message, null, false, false);
        this.status = status;
    }

    public Response response() {
        JsonObject body = new JsonObject();
        body.addProperty(
                "error",
                String.valueOf(getMessage()).replaceAll("\\s+", " ").replaceAll("\\p{C}", "?"));
        return Response.json(status, body);
    }
}
