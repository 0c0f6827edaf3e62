package org.waypost.dashboard.http;

import java.net.InetAddress;
import java.util.Map;

/**
 * A whole request.
 *
 * @param headers by their names in lower case; the values of a repeated one are joined
 * @param reached the server's address on this connection
 */
public record Request(
        String method,
        String path,
        Map<String, String> query,
        Map<String, String> headers,
        String body,
        InetAddress reached) {
    /** Empty if it is absent. */
    public String parameter(String name) {
        return query.getOrDefault(name, "");
    }

    /** Empty if it is absent. */
    public String header(String name) {
        return headers.getOrDefault(name, "");
    }
}
