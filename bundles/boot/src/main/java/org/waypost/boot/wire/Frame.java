package org.waypost.boot.wire;

import java.nio.charset.StandardCharsets;
import java.util.List;

/** One message on the control socket. */
public final class Frame {
    public static final int LARGEST = 1 << 20;

    private final Kind kind;
    private final byte[] bytes;

    public Frame(Kind kind, byte... bytes) {
        this.kind = kind;
        this.bytes = bytes;
    }

    public static Frame ofWords(Kind kind, List<String> words) {
        return new Frame(kind, String.join("\0", words).getBytes(StandardCharsets.UTF_8));
    }

    public Kind kind() {
        return kind;
    }

    public byte[] bytes() {
        return bytes;
    }

    public List<String> words() {
        return List.of(new String(bytes, StandardCharsets.UTF_8).split("\0", -1));
    }
}
