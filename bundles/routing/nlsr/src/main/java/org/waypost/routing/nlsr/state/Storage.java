package org.waypost.routing.nlsr.state;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/** The files that NLSR reads and writes. Any thread may call it, and calls may block. */
public interface Storage {
    /** The state directory of a file that names none. */
    Path defaultDirectory();

    /** Why files cannot be kept in a directory, starting with its path. */
    Optional<String> faultOfDirectory(Path directory);

    /** Empty if there is no such file. */
    Optional<byte[]> read(Path file) throws IOException;

    /** Replaces a file whole or not at all. Once it returns, the content survives a power cut. */
    void write(Path file, byte[] content) throws IOException;
}
