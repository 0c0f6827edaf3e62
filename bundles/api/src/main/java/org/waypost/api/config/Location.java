package org.waypost.api.config;

import java.nio.file.Path;

/** A place in a configuration file. Line 0 stands for the file as a whole. */
public record Location(Path file, int line) {
    /** A path written at this place: relative ones start from the file's directory. */
    public Path resolve(String path) {
        return file.toAbsolutePath().resolveSibling(path).normalize();
    }

    @Override
    public String toString() {
        return line == 0 ? file.toString() : file + ":" + line;
    }
}
