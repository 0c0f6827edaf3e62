package org.waypost.dashboard.http;

import com.google.gson.JsonElement;

/** An answer, which is always text. */
public record Response(int status, String type, String body) {
    public static Response json(int status, JsonElement body) {
        return new Response(status, "application/json", body + "\n");
    }
}
