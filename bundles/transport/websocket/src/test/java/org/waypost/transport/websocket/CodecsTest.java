package org.waypost.transport.websocket;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import org.junit.jupiter.api.Test;

class CodecsTest {
    private static final byte BINARY = (byte) 0x82;
    private static final byte TWO_BYTE_LENGTH = (byte) (0x80 | 126);

    @Test
    void aCodecGetsWholeFramesWhereverTheInputIsCut() {
        ByteBuffer frames = ByteBuffer.allocate(11 + 308);
        frames.put(BINARY).put((byte) (0x80 | 5)).position(11);
        frames.put(BINARY).put(TWO_BYTE_LENGTH).putChar((char) 300);

        for (int length = 0; length < frames.capacity(); length++) {
            assertThat(Codecs.wholeFrames(frames.array(), length)).isEqualTo(length < 11 ? 0 : 11);
        }
        assertThat(Codecs.wholeFrames(frames.array(), 319)).isEqualTo(319);
    }

    @Test
    void aFrameThatIsTooLargeIsNotWaitedFor() {
        byte[] header =
                ByteBuffer.allocate(4)
                        .put(BINARY)
                        .put(TWO_BYTE_LENGTH)
                        .putChar((char) 8801)
                        .array();

        assertThat(Codecs.wholeFrames(header, 4)).isEqualTo(4);
    }
}
