package org.waypost.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TlvFramingTest {
    @ParameterizedTest
    @CsvSource({
        "0500, 2",
        "0502aabbcc, 4",
        "fd032001aa, 5",
        "05fd0001aa, 5",
        "05ff0000000000000001aa, 11",
        "'', 0",
        "05, 0",
        "fd0320, 0",
        "05fd00, 0",
        "0502aa, 0",
        "06fd225c, 0",
        "06fd225d, -1",
        "06fe80000000, -1",
        "06ff0000000100000000, -1",
        "06ffffffffffffffffff, -1"
    })
    void findsTheEndOrSaysWhyNot(String hex, int size) {
        byte[] bytes = HexFormat.of().parseHex("ff" + hex + "00");

        assertThat(TlvFraming.sizeAt(bytes, 1, bytes.length - 1)).isEqualTo(size);
    }

    @Test
    void neverPointsPastTheInput() {
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < 100_000; i++) {
            byte[] bytes = new byte[random.nextInt(20)];
            for (int at = 0; at < bytes.length; at++) {
                bytes[at] = (byte) random.nextInt(-4, 4);
            }
            assertThat(TlvFraming.sizeAt(bytes, 0, bytes.length)).isBetween(-1, bytes.length);
        }
    }
}
