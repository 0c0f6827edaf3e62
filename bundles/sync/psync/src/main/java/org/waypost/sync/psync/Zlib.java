package org.waypost.sync.psync;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.Deflater;
import java.util.zip.InflaterInputStream;
import org.waypost.packet.MalformedPacketException;

/** The compression of PSync's tables and content. */
final class Zlib {
    /** Tables are smaller: theirs must be PSync's very bytes, as Interests are matched by name. */
    private static final int FAST_ABOVE_BYTES = 2 << 10;

    private Zlib() {}

    static byte[] compress(byte[] plain) {
        Deflater deflater =
                new Deflater(
                        plain.length > FAST_ABOVE_BYTES
                                ? Deflater.BEST_SPEED
                                : Deflater.BEST_COMPRESSION);
        try {
            deflater.setInput(plain);
            deflater.finish();
            ByteArrayOutputStream packed = new ByteArrayOutputStream();
            byte[] chunk = new byte[2048];
            while (!deflater.finished()) {
                packed.write(chunk, 0, deflater.deflate(chunk));
            }
            return packed.toByteArray();
        } finally {
            deflater.end();
        }
    }

    static byte[] expand(byte[] packed, int limit) throws MalformedPacketException {
        try (InputStream input = new InflaterInputStream(new ByteArrayInputStream(packed))) {
            byte[] plain = input.readNBytes(limit + 1);
            if (plain.length > limit) {
                throw new MalformedPacketException("it expands to more than " + limit + " bytes");
            }
            return plain;
        } catch (IOException e) {
            throw new MalformedPacketException("it is not a zlib stream: " + e.getMessage());
        }
    }
}
