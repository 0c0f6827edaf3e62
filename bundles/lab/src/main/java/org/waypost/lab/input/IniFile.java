package org.waypost.lab.input;

import static org.waypost.config.InfoText.printable;
import static org.waypost.config.InfoText.quote;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.waypost.config.TextFiles;

/** The lines of a file by section, without comments and blank lines. */
public final class IniFile {
    private static final int MOST_BYTES = 4 << 20;
    private static final int LONGEST_LINE = 20_000;
    private static final Pattern COMMENT = Pattern.compile("(^| )[#;].*", Pattern.DOTALL);
    private static final Pattern SPACES = Pattern.compile("[\\h\\f\\uFEFF\\u200B]+");

    private final Path path;
    private final Map<String, Text> headers = new LinkedHashMap<>();
    private final Map<String, List<Text>> sections = new HashMap<>();

    private IniFile(Path path) {
        this.path = path;
    }

    public static IniFile read(Path path) {
        try {
            byte[] bytes = TextFiles.read(path, MOST_BYTES);
            if (bytes.length > MOST_BYTES) {
                throw new IOException("it is larger than " + (MOST_BYTES >> 20) + " MiB");
            }
            return parse(path, TextFiles.decode(bytes));
        } catch (IOException e) {
            throw new LabException(path + " cannot be read: " + e.getMessage() + ".", e);
        }
    }

    public static IniFile parse(Path path, String content) {
        IniFile file = new IniFile(path);
        List<Text> section = null;
        int number = 0;
        for (String raw : content.lines().toList()) {
            Text line = clean(new Text(raw, path + ":" + ++number));
            if (line.value().startsWith("[")) {
                section = file.open(line);
            } else if (section != null && !line.value().isEmpty()) {
                section.add(line);
            } else if (!line.value().isEmpty()) {
                throw line.problem(
                        quote(line.value())
                                + " is outside any section. A topology starts with [nodes], a"
                                + " scenario with [settings], and a comment with #.");
            }
        }
        return file;
    }

    private static Text clean(Text raw) {
        Text line =
                raw.part(
                        COMMENT.matcher(SPACES.matcher(raw.value()).replaceAll(" "))
                                .replaceFirst(""));
        if (line.value().length() > LONGEST_LINE) {
            throw line.problem("a line has at most " + LONGEST_LINE + " characters.");
        }
        if (line.value().indexOf('\uFFFD') >= 0) {
            throw line.problem("this line is not UTF-8. Save the file as UTF-8.");
        }
        if (!printable(line.value()).equals(line.value())) {
            throw line.problem(quote(line.value()) + " has a control character.");
        }
        return line;
    }

    private List<Text> open(Text line) {
        if (!line.value().endsWith("]")) {
            throw line.problem(quote(line.value()) + " is not a section's name in brackets.");
        }
        Text name = line.part(line.value().substring(1, line.value().length() - 1));
        headers.putIfAbsent(name.lowerCase(), name);
        return sections.computeIfAbsent(name.lowerCase(), absent -> new ArrayList<>());
    }

    public Path path() {
        return path;
    }

    public boolean has(String section) {
        return headers.containsKey(section);
    }

    public List<Text> headers() {
        return List.copyOf(headers.values());
    }

    public List<Text> lines(String section) {
        return sections.getOrDefault(section, List.of());
    }
}
