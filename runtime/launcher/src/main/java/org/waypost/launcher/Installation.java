package org.waypost.launcher;

import java.nio.file.Path;

/** An unpacked distribution. It is only read. */
record Installation(Path home) {
    Path etc() {
        return home.resolve("etc");
    }

    Path repository() {
        return home.resolve("system");
    }
}
