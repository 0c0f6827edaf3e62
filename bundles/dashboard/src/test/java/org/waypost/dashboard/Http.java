package org.waypost.dashboard;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An HTTP client that sends exactly the headers that it is given. */
public record Http(InetSocketAddress server) {
    public record Reply(int status, String head, String body) {
        public JsonObject json() {
            return JsonParser.parseString(body).getAsJsonObject();
        }

        List<String> column(String array, String key) {
            return json().getAsJsonArray(array).asList().stream()
                    .map(row -> row.getAsJsonObject().get(key).getAsString())
                    .toList();
        }
    }

    public Reply get(String target) {
        return send("GET " + target, "", "Host: localhost");
    }

    /** The body may use single quotes. */
    public Reply post(String target, String token, String body) {
        return send(
                "POST " + target,
                body.replace('\'', '"'),
                "Host: localhost",
                "Authorization: Bearer " + token);
    }

    public Reply send(String line, String body, String... headers) {
        try (Socket socket = new Socket(server.getAddress(), server.getPort())) {
            socket.setSoTimeout(30_000);
            String head =
                    Stream.of(headers).map(header -> header + "\r\n").collect(Collectors.joining());
            socket.getOutputStream()
                    .write(
                            (line
                                            + " HTTP/1.1\r\n"
                                            + head
                                            + "Connection: close\r\nContent-Length: "
                                            + body.getBytes(StandardCharsets.UTF_8).length
                                            + "\r\n\r\n"
                                            + body)
                                    .getBytes(StandardCharsets.UTF_8));
            String[] parts =
                    new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
                            .split("\r\n\r\n", 2);
            if (parts.length < 2) {
                throw new IOException("closed without an answer");
            }
            return new Reply(Integer.parseInt(parts[0].substring(9, 12)), parts[0], parts[1]);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
