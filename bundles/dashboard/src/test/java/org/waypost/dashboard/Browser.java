package org.waypost.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.waypost.testkit.LiveRouter;

/** Headless Chromium, driven over its DevTools protocol. */
final class Browser implements AutoCloseable {
    private static final Map<String, Integer> KEYS =
            Map.of("Tab", 9, "Enter", 13, "Escape", 27, "ArrowDown", 40);

    /** Exceptions, and what the content policy refused. */
    final List<String> faults = new CopyOnWriteArrayList<>();

    private final Gson gson = new Gson();
    private final Map<Integer, CompletableFuture<JsonObject>> calls = new ConcurrentHashMap<>();
    private final Process process;
    private final WebSocket socket;
    private String session;
    private int lastId;

    Browser(Path profile) throws IOException {
        List<String> command =
                new ArrayList<>(
                        List.of(
                                Programs.require("chromium"),
                                "--headless",
                                "--disable-gpu",
                                "--disable-quic",
                                "--no-first-run",
                                "--disable-background-networking",
                                "--disable-component-update",
                                "--disable-sync",
                                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                                "--no-proxy-server",
                                "--hide-scrollbars",
                                "--remote-debugging-port=0",
                                "--user-data-dir=" + profile,
                                "about:blank"));
        if (System.getProperty("user.name").equals("root")) {
            command.add("--no-sandbox");
        }
        ProcessBuilder builder = new ProcessBuilder(command);
        builder.environment().put("TMPDIR", profile.toString());
        process =
                builder.redirectErrorStream(true)
                        .redirectOutput(profile.resolve("output").toFile())
                        .start();
        try {
            Path portFile = profile.resolve("DevToolsActivePort");
            LiveRouter.await("Chromium listens", () -> portFile.toFile().length() > 0);
            URI address =
                    URI.create("ws://127.0.0.1:" + String.join("", Files.readAllLines(portFile)));
            socket =
                    HttpClient.newHttpClient()
                            .newWebSocketBuilder()
                            .buildAsync(address, new Messages())
                            .join();
        } catch (IOException | RuntimeException | AssertionError e) {
            close();
            throw e;
        }
    }

    /** A new tab, which knows no token. */
    void open(String url, int width, int height) {
        if (session != null) {
            call("Page.close", Map.of());
            session = null;
        }
        String target =
                call("Target.createTarget", Map.of("url", "about:blank"))
                        .get("targetId")
                        .getAsString();
        session =
                call("Target.attachToTarget", Map.of("targetId", target, "flatten", true))
                        .get("sessionId")
                        .getAsString();
        call("Runtime.enable", Map.of());
        call("Log.enable", Map.of());
        call(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
        call("Page.navigate", Map.of("url", url));
        awaitText("#health", "live");
    }

    JsonObject call(String method, Map<String, ?> parameters) {
        CompletableFuture<JsonObject> reply = new CompletableFuture<>();
        calls.put(++lastId, reply);
        Map<String, Object> message =
                new HashMap<>(Map.of("id", lastId, "method", method, "params", parameters));
        message.put("sessionId", session);
        socket.sendText(gson.toJson(message), true).join();
        JsonObject answer = reply.orTimeout(60, TimeUnit.SECONDS).join();
        assertThat(answer.get("error")).as(method).isNull();
        return answer.getAsJsonObject("result");
    }

    /** The value of an expression, as a string. */
    String evaluate(String expression) {
        JsonObject result =
                call("Runtime.evaluate", Map.of("expression", "String(" + expression + ")"));
        assertThat(result.get("exceptionDetails")).as(expression).isNull();
        return result.getAsJsonObject("result").get("value").getAsString();
    }

    /** The text of all that match, with bars between. */
    String text(String selector) {
        return evaluate(
                "[...document.querySelectorAll(%s)].map(node => node.textContent).join('|')"
                        .formatted(gson.toJson(selector)));
    }

    void awaitText(String selector, String wanted) {
        try {
            LiveRouter.await(
                    selector + " shows " + wanted,
                    () -> {
                        LockSupport.parkNanos(20_000_000);
                        return text(selector).contains(wanted);
                    });
        } catch (AssertionError e) {
            throw new AssertionError(
                    "it shows " + text(selector) + "; " + text("#problems, #notice") + faults, e);
        }
    }

    /** Reaches a control with the Tab key alone. */
    Browser tabTo(String selector) {
        for (int presses = 0;
                !Boolean.parseBoolean(
                        evaluate(
                                "document.activeElement.matches(%s)"
                                        .formatted(gson.toJson(selector))));
                presses++) {
            assertThat(presses).as("Tab presses to reach " + selector).isLessThan(150);
            press("Tab");
        }
        return this;
    }

    Browser type(String text) {
        call("Input.insertText", Map.of("text", text));
        return this;
    }

    void press(String key) {
        for (String type : List.of("keyDown", "keyUp")) {
            call(
                    "Input.dispatchKeyEvent",
                    Map.of(
                            "type",
                            type,
                            "key",
                            key,
                            "windowsVirtualKeyCode",
                            KEYS.get(key),
                            "text",
                            key.equals("Enter") ? "\r" : ""));
        }
    }

    void screenshot(String name) throws IOException {
        Path directory = Files.createDirectories(Path.of("target", "screenshots"));
        Files.write(
                directory.resolve(name + ".png"),
                Base64.getDecoder()
                        .decode(
                                call("Page.captureScreenshot", Map.of())
                                        .get("data")
                                        .getAsString()));
    }

    @Override
    public void close() {
        List<ProcessHandle> all =
                Stream.concat(Stream.of(process.toHandle()), process.descendants()).toList();
        all.forEach(ProcessHandle::destroyForcibly);
        process.onExit().join();
    }

    private final class Messages implements WebSocket.Listener {
        private final StringBuilder text = new StringBuilder();

        @Override
        public CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
            text.append(part);
            if (last) {
                receive(JsonParser.parseString(text.toString()).getAsJsonObject());
                text.setLength(0);
            }
            from.request(1);
            return null;
        }

        private void receive(JsonObject message) {
            if (message.has("id")) {
                calls.remove(message.get("id").getAsInt()).complete(message);
            } else if (message.get("method").getAsString().equals("Runtime.exceptionThrown")
                    || message.toString().contains("\"source\":\"security\"")) {
                faults.add(message.toString());
            }
        }
    }
}
