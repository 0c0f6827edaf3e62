package org.waypost.itests.process.swap;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.waypost.bench.load.BackgroundLoad;
import org.waypost.itests.Await;
import org.waypost.itests.Router;

/** A router whose plugins a test changes, and what the test asks of it. */
final class SwapRouter implements AutoCloseable {
    /** A line of {@code ndn:plugin-list}. */
    record Plugin(
            String kind,
            String name,
            String version,
            String bundle,
            String bundleName,
            String state,
            String inUse,
            long errors,
            String lastError) {
        static Plugin of(JsonObject row) {
            Function<String, String> text =
                    key ->
                            row.get(key).isJsonPrimitive()
                                    ? row.get(key).getAsString()
                                    : row.get(key).isJsonNull()
                                            ? ""
                                            : row.get(key).toString().replaceAll("[\"\\[\\]]", "");
            return new Plugin(
                    text.apply("kind"),
                    text.apply("name"),
                    text.apply("version"),
                    text.apply("bundle"),
                    text.apply("bundleName"),
                    text.apply("state"),
                    text.apply("inUse"),
                    row.get("errors").getAsLong(),
                    text.apply("lastError"));
        }
    }

    final Router process;

    SwapRouter(Path directory) {
        process = new Router(directory);
    }

    /** Runs console commands, one after the other. */
    String ctl(String... commands) {
        return process.ctl(String.join("; ", commands)).succeeded();
    }

    Path deploy(String file) {
        return process.state().resolve("deploy").resolve(file);
    }

    List<Plugin> plugins() {
        return JsonParser.parseString(ctl("ndn:plugin-list --json"))
                .getAsJsonArray()
                .asList()
                .stream()
                .map(row -> Plugin.of(row.getAsJsonObject()))
                .toList();
    }

    /** The version of each bundle that is at work, by its name without {@code org.waypost.}. */
    Map<String, String> activeVersions() {
        return plugins().stream()
                .filter(plugin -> plugin.state.equals("active"))
                .collect(
                        Collectors.toMap(
                                plugin -> plugin.bundleName.replace("org.waypost.", ""),
                                Plugin::version,
                                (first, second) ->
                                        first.equals(second) ? first : first + " and " + second));
    }

    void awaitVersions(Map<String, String> wanted) {
        Await.until(
                () -> wanted + " in " + plugins(),
                () -> activeVersions().entrySet().containsAll(wanted.entrySet()));
    }

    Plugin awaitPlugin(String name, Predicate<Plugin> condition) {
        List<Plugin> found = new ArrayList<>();
        Await.until(
                () -> name + " in " + plugins(),
                () ->
                        found.addAll(
                                plugins().stream()
                                        .filter(
                                                plugin ->
                                                        plugin.name.equals(name)
                                                                && condition.test(plugin))
                                        .toList()));
        return found.get(0);
    }

    void awaitLog(String text) {
        Await.until(() -> text + " in\n" + process.log(), () -> process.log().contains(text));
    }

    /** 20,000 Interests a second. They wait long for Data, so that a busy machine loses none. */
    BackgroundLoad load(Object... options) throws IOException {
        return new BackgroundLoad(
                Stream.concat(
                                Stream.of(
                                        "--unix",
                                        process.socket(),
                                        "--rate",
                                        20_000,
                                        "--window",
                                        64,
                                        "--lifetime",
                                        20),
                                Stream.of(options))
                        .toArray());
    }

    /** Ends a load, once it has been seen to go on. A disconnection would have failed it. */
    static JsonObject assertUnharmed(BackgroundLoad load) throws IOException {
        load.awaitExchanges(500);
        JsonObject tally = load.stop();
        assertThat(List.of("lost", "nacks", "corrupt"))
                .as("%s", tally)
                .allMatch(key -> tally.get(key).getAsLong() == 0);
        return tally;
    }

    /** The ids and URIs of faces, and the routes. Plugins' own faces come and go with them. */
    List<String> facesAndRoutes() {
        List<String> lines = ctl("ndn:face-list --json", "ndn:route-list --json").lines().toList();
        Map<String, String> uris = new TreeMap<>();
        for (JsonElement face : JsonParser.parseString(lines.get(0)).getAsJsonArray()) {
            uris.put(
                    face.getAsJsonObject().get("id").getAsString(),
                    face.getAsJsonObject().get("remote").getAsString());
        }
        uris.values().removeIf(uri -> uri.matches("internal://.+"));
        List<String> all = new ArrayList<>(List.of(uris.toString()));
        for (JsonElement route : JsonParser.parseString(lines.get(1)).getAsJsonArray()) {
            JsonObject fields = route.getAsJsonObject();
            if (uris.containsKey(fields.get("nexthop").getAsString())) {
                all.add(
                        Stream.of("prefix", "nexthop", "origin", "cost")
                                .map(fields::get)
                                .toList()
                                .toString());
            }
        }
        return all;
    }

    @Override
    public void close() {
        process.close();
    }
}
