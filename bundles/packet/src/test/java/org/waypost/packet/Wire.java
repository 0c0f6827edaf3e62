package org.waypost.packet;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HexFormat;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;

/** Bytes for tests. */
final class Wire {
    private Wire() {}

    static byte[] hex(String digits) {
        return HexFormat.of().parseHex(digits.replace(" ", ""));
    }

    /** An element of this type around these bytes. */
    static byte[] element(int type, String value) {
        return new TlvWriter().bytes(type, hex(value)).toByteArray();
    }

    static Map<String, byte[]> captured() {
        Properties lines = new Properties();
        try (InputStream in = Wire.class.getResourceAsStream("captured.properties")) {
            lines.load(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Map<String, byte[]> frames = new TreeMap<>();
        lines.forEach((name, digits) -> frames.put((String) name, hex((String) digits)));
        return frames;
    }
}
