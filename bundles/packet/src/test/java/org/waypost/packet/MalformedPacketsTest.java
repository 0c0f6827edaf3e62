package org.waypost.packet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MalformedPacketsTest {
    private static final String NAME = "0703080161 ";
    private static final String SIGNATURE = " 16031b0100 1700";
    private static final String FRAGMENT = " 5007 0505 0703080161";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "05",
                "0501",
                "05fd00",
                "05ffffffffffffffffff",
                "05ff7fffffffffffffff",
                "05fe7fffffff",
                "05ff0000000100000000",
                "0000",
                "ff000000010000000500",
                "0505 0703080161 00",
                "0700"
            })
    void framesWhoseLengthsLie(String frame) {
        assertMalformed(Wire.hex(frame));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "0700",
                "0703080261",
                "0703000161",
                "0703010161",
                "0707fe000100000161",
                NAME + "0900",
                NAME + "0a03000000",
                NAME + "0c03000000",
                NAME + "210100",
                NAME + "1200 2100",
                NAME + "2200",
                NAME + "2400",
                NAME + NAME,
                NAME + "1e021f00"
            })
    void interests(String value) {
        assertMalformed(Wire.element(Tlv.INTEREST, value));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                NAME,
                NAME + "16031b0100",
                NAME + "1600 1700",
                NAME + "1500 1400" + SIGNATURE,
                NAME + "14021a00" + SIGNATURE,
                NAME + "14021900" + SIGNATURE,
                NAME + SIGNATURE + "f100"
            })
    void data(String value) {
        assertMalformed(Wire.element(Tlv.DATA, value));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "6200" + FRAGMENT,
                "620101 620101" + FRAGMENT,
                "fd03400101 620101" + FRAGMENT,
                FRAGMENT + "620101",
                "510101" + FRAGMENT,
                "fd032100" + FRAGMENT,
                "fd03c000" + FRAGMENT,
                "fd033405fd03350101" + FRAGMENT,
                "fd032000 fd034c00" + FRAGMENT,
                "5000"
            })
    void linkFrames(String value) {
        assertMalformed(Wire.element(Tlv.LP_PACKET, value));
    }

    @Test
    void unknownElementsThatAreNotCriticalPass() throws Exception {
        Interest interest =
                Interest.decode(
                        Wire.element(Tlv.INTEREST, NAME + "f000 0a0400000001 220107 220109"));

        assertThat(interest.hopLimit()).isEqualTo(7);
        assertThat(interest.withHopLimit(6).wire())
                .isEqualTo(Wire.element(Tlv.INTEREST, NAME + "f000 0a0400000001 220106 220109"));
        assertThat(Packet.decode(Wire.element(Tlv.LP_PACKET, "fd03bc00" + FRAGMENT)).name())
                .hasToString("/a");
    }

    @Test
    void theLargestNumbersSaturate() throws Exception {
        assertThat(
                        Interest.decode(Wire.element(Tlv.INTEREST, NAME + "0c08ffffffffffffffff"))
                                .lifetimeMillis())
                .isEqualTo(Long.MAX_VALUE);
        assertThat(
                        Data.decode(
                                        Wire.element(
                                                Tlv.DATA,
                                                NAME + "140a 1908ffffffffffffffff" + SIGNATURE))
                                .freshnessMillis())
                .isEqualTo(Long.MAX_VALUE);
    }

    @Test
    void aLegacyDelegationCountsByItsName() throws Exception {
        assertThat(
                        Interest.decode(
                                        Wire.element(
                                                Tlv.INTEREST, NAME + "1e0a 1f08 1e0101 0703080162"))
                                .forwardingHint())
                .containsExactly(Name.parse("/b"));
    }

    private static void assertMalformed(byte[] frame) {
        assertThatThrownBy(() -> Packet.decode(frame)).isInstanceOf(MalformedPacketException.class);
    }
}
