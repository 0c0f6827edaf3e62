package org.waypost.routing.nlsr.state;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.waypost.packet.Name;

/**
 * The changes to the section {@code advertising} that commands have saved. Immutable.
 *
 * @param changes a cost for a prefix that is added, and none for one that is deleted
 */
public record SavedPrefixes(Map<Name, OptionalLong> changes) {
    public static final String FILE = "nlsrPrefixes.txt";
    public static final SavedPrefixes NONE = new SavedPrefixes(Map.of());

    private static final String HEADER = "format 1";
    private static final Pattern LINE =
            Pattern.compile(
                    "advertise\\s+(/\\S*)\\s+([0-9]{1,19})|delete\\s+(/\\S*)",
                    Pattern.CASE_INSENSITIVE);

    /** Blocks. A failure's message names the file and the line. */
    public static SavedPrefixes read(Storage storage, Path directory) throws IOException {
        Path file = directory.resolve(FILE);
        List<String> lines =
                new String(storage.read(file).orElse(new byte[0]), StandardCharsets.UTF_8)
                        .replace("\uFEFF", "")
                        .lines()
                        .map(String::strip)
                        .toList();
        Map<Name, OptionalLong> changes = new LinkedHashMap<>();
        if (!lines.isEmpty() && !lines.get(0).equalsIgnoreCase(HEADER)) {
            throw new IOException(file + ":1: expected \"" + HEADER + "\"");
        }
        for (int index = 1; index < lines.size(); index++) {
            try {
                readLine(lines.get(index), changes);
            } catch (IllegalArgumentException e) {
                throw new IOException(file + ":" + (index + 1) + ": " + e.getMessage(), e);
            }
        }
        return new SavedPrefixes(changes);
    }

    /** Blocks. */
    public void write(Storage storage, Path directory) throws IOException {
        StringBuilder text = new StringBuilder(HEADER).append('\n');
        changes.forEach(
                (prefix, cost) ->
                        text.append(
                                        cost.isPresent()
                                                ? "advertise " + prefix + " " + cost.getAsLong()
                                                : "delete " + prefix)
                                .append('\n'));
        storage.write(directory.resolve(FILE), text.toString().getBytes(StandardCharsets.UTF_8));
    }

    public SavedPrefixes with(Name prefix, OptionalLong cost) {
        Map<Name, OptionalLong> next = new LinkedHashMap<>(changes);
        next.put(prefix, cost);
        return new SavedPrefixes(next);
    }

    public SavedPrefixes without(Name prefix) {
        Map<Name, OptionalLong> next = new LinkedHashMap<>(changes);
        next.remove(prefix);
        return new SavedPrefixes(next);
    }

    public Map<Name, Long> appliedTo(Map<Name, Long> configured) {
        Map<Name, Long> result = new LinkedHashMap<>(configured);
        changes.forEach(
                (prefix, cost) ->
                        cost.ifPresentOrElse(
                                value -> result.put(prefix, value), () -> result.remove(prefix)));
        return result;
    }

    private static void readLine(String text, Map<Name, OptionalLong> changes) {
        Matcher line = LINE.matcher(text);
        if (line.matches() && line.group(1) != null) {
            changes.put(Name.parse(line.group(1)), OptionalLong.of(Long.parseLong(line.group(2))));
        } else if (line.matches()) {
            changes.put(Name.parse(line.group(3)), OptionalLong.empty());
        } else if (!text.isEmpty()) {
            throw new IllegalArgumentException(
                    "expected \"advertise /name cost\" or \"delete /name\"");
        }
    }
}
