package org.waypost.config;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.waypost.api.config.ConfigException;
import org.waypost.api.config.ConfigNode;
import org.waypost.api.config.Location;

/** Parses one INFO file with all that it includes. */
final class InfoParser {
    static final int MOST_BYTES = 16 << 20;
    static final int DEEPEST_NESTING = 64;
    static final int DEEPEST_INCLUDE = 16;
    static final int MOST_INCLUDES = 1000;
    static final int MOST_KEYS = 500_000;

    /** How included files are read. */
    interface Source {
        byte[] read(Path file, int limit) throws IOException;
    }

    private final Source source;
    private int bytesLeft = MOST_BYTES;
    private int includes;
    private int includeDepth;
    private int keys;

    InfoParser(Source source) {
        this.source = source;
    }

    List<ConfigNode> parseFile(Path file) throws ConfigException {
        return parseText(file, read(file, new Location(file, 0), "the file"));
    }

    List<ConfigNode> parseText(Path file, String text) throws ConfigException {
        return new Cursor(file, text).top(0);
    }

    private String read(Path file, Location asker, String what) throws ConfigException {
        byte[] bytes;
        try {
            bytes = source.read(file, bytesLeft);
        } catch (IOException e) {
            throw new ConfigException(asker, "cannot read " + what + ": " + e.getMessage() + ".");
        }
        bytesLeft -= bytes.length;
        if (bytesLeft < 0) {
            throw new ConfigException(
                    asker, "the configuration is larger than " + (MOST_BYTES >> 20) + " MiB.");
        }
        return TextFiles.decode(bytes);
    }

    private List<ConfigNode> include(InfoLine line, int depth) throws ConfigException {
        String name = line.isAt('"') ? line.value() : "";
        if (name.isEmpty() || line.hasMore()) {
            throw line.problem("expected #include \"file\" and nothing more on the line.");
        }
        if (++includeDepth > DEEPEST_INCLUDE) {
            throw line.problem(
                    "includes nest deeper than "
                            + DEEPEST_INCLUDE
                            + " files. Does a file include itself?");
        }
        if (++includes > MOST_INCLUDES) {
            throw line.problem("more than " + MOST_INCLUDES + " files are included.");
        }
        Path file = find(name, line);
        String text = read(file, line.location(), InfoText.quote(file.toString()));
        List<ConfigNode> nodes = new Cursor(file, text).top(depth);
        includeDepth--;
        return nodes;
    }

    /** The working directory comes first, as in NFD; then the including file's. */
    private static Path find(String name, InfoLine line) throws ConfigException {
        // The path starts every message about that file.
        if (name.chars().anyMatch(Character::isISOControl)) {
            throw line.problem(
                    InfoText.quote(name)
                            + " holds a control character. Write a backslash twice: \\\\.");
        }
        try {
            Path file = Path.of(name);
            return Files.exists(file) ? file : line.location().resolve(name);
        } catch (InvalidPathException e) {
            throw line.problem(InfoText.quote(name) + " is not a path.");
        }
    }

    /** The position in one file. */
    private final class Cursor {
        private final Path file;
        private final Iterator<String> lines;
        private InfoLine line;

        Cursor(Path file, String text) {
            this.file = file;
            lines = text.lines().iterator();
            line = new InfoLine("", new Location(file, 0));
        }

        List<ConfigNode> top(int depth) throws ConfigException {
            List<ConfigNode> nodes = entries(depth);
            if (advance()) {
                throw line.problem("this \"}\" closes no block.");
            }
            return nodes;
        }

        /** Reads up to a closing brace or the end of the file. */
        private List<ConfigNode> entries(int depth) throws ConfigException {
            List<ConfigNode> nodes = new ArrayList<>();
            while (advance() && !line.isAt('}')) {
                if (line.isAt('{')) {
                    throw line.problem("this \"{\" has no key before it.");
                } else if (line.take("#include")) {
                    nodes.addAll(include(line, depth));
                } else {
                    nodes.add(entry(depth));
                }
            }
            return List.copyOf(nodes);
        }

        private ConfigNode entry(int depth) throws ConfigException {
            Location location = line.location();
            if (++keys > MOST_KEYS) {
                throw line.problem("the configuration has more than " + MOST_KEYS + " keys.");
            }
            String key = line.key();
            String value = line.hasMore() && !line.isAt('{') && !line.isAt('}') ? value() : "";
            if (!advance() || !line.take("{")) {
                return new ConfigNode(key, value, List.of(), location);
            }
            if (depth >= DEEPEST_NESTING) {
                throw line.problem("blocks nest deeper than " + DEEPEST_NESTING + " levels.");
            }
            List<ConfigNode> children = entries(depth + 1);
            if (!line.take("}")) {
                throw new ConfigException(
                        location,
                        "the block "
                                + InfoText.quote(key)
                                + " is never closed: a \"}\" is missing.");
            }
            return new ConfigNode(key, value, children, location);
        }

        private String value() throws ConfigException {
            boolean quoted = line.isAt('"');
            StringBuilder value = new StringBuilder(line.value());
            while (quoted && line.take("\\")) {
                if (line.hasMore() || !advance() || !line.isAt('"')) {
                    throw line.problem("after \\ a value goes on, in quotes, on the next line.");
                }
                value.append(line.value());
            }
            return value.toString();
        }

        /** Moves to the next word; false at the end of the file. */
        private boolean advance() {
            while (!line.hasMore()) {
                if (!lines.hasNext()) {
                    return false;
                }
                line = new InfoLine(lines.next(), new Location(file, line.location().line() + 1));
            }
            return true;
        }
    }
}
