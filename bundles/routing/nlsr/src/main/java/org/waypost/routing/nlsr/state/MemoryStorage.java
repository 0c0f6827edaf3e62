package org.waypost.routing.nlsr.state;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** Files in memory, for emulated routers. Every directory exists. */
public final class MemoryStorage implements Storage {
    private final Map<Path, byte[]> files = new ConcurrentHashMap<>();

    @Override
    public Path defaultDirectory() {
        return Path.of("/state");
    }

    @Override
    public Optional<String> faultOfDirectory(Path directory) {
        return Optional.empty();
    }

    @Override
    public Optional<byte[]> read(Path file) {
        return Optional.ofNullable(files.get(file)).map(byte[]::clone);
    }

    @Override
    public void write(Path file, byte[] content) {
        files.put(file, content.clone());
    }
}
