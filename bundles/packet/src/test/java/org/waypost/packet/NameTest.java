package org.waypost.packet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NameTest {
    @ParameterizedTest
    @CsvSource({
        "/, /, ''",
        "'', /, ''",
        "ndn:/a/, /a, 080161",
        "ndn://authority/a, /a, 080161",
        "a, /a, 080161",
        "/8=a, /a, 080161",
        "/%c1.R, /%C1.R, 0803c12e52",
        "/100%, /100%25, 080431303025",
        "/..., /..., 0800",
        "/....., /....., 08022e2e",
        "/é, /%C3%A9, 0802c3a9",
        "/32=PA, /32=PA, 20025041",
        "/50=%01, /seg=1, 320101",
        "/50=%00%01, /50=%00%01, 32020001",
        "/50=%01%02%03, /50=%01%02%03, 3203010203",
        "/v=256/t=1/off=2/seq=3, /v=256/t=1/off=2/seq=3, 36020100 380101 340102 3a0103",
        "/seg=18446744073709551615, /seg=18446744073709551615, 3208ffffffffffffffff",
        "/65535=x, /65535=x, fdffff0178"
    })
    void readsAndWritesUris(String written, String shown, String value) {
        Name name = Name.parse(written);

        assertThat(name).hasToString(shown);
        assertThat(name.encodeValue()).isEqualTo(Wire.hex(value));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/a//b",
                "/.",
                "/..",
                "/0=a",
                "/65536=a",
                "/word=a",
                "/seg=x",
                "/seg=-1",
                "/seg=18446744073709551616",
                "/sha256digest=00",
                "/1=short"
            })
    void refusesBadUris(String uri) {
        assertThatThrownBy(() -> Name.parse(uri))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("component");
    }

    @Test
    void ordersByTypeThenLengthThenBytes() {
        List<Name> ordered =
                Stream.of(
                                "/",
                                "/sha256digest=" + "ff".repeat(32),
                                "/b",
                                "/b/a",
                                "/%FF",
                                "/aa",
                                "/" + "a".repeat(253),
                                "/9=a",
                                "/300=a")
                        .map(Name::parse)
                        .toList();

        assertThat(ordered).isSorted().doesNotHaveDuplicates();
    }

    @Test
    void aLongerEncodingIsTheSameName() throws Exception {
        Name padded = Name.decode(Wire.element(Tlv.NAME, "fd0008 fe00000001 61"));

        assertThat(padded).isEqualTo(Name.parse("/a"));
        assertThat(padded.prefixHash(1)).isEqualTo(Name.parse("/a/b").prefixHash(1));
    }

    @Test
    void readsLegacyMarkers() {
        assertThat(NameComponent.parse("%FD%05").asVersion()).hasValue(5);
        assertThat(NameComponent.parse("%00%01%00").asSegment()).hasValue(256);
        assertThat(NameComponent.parse("%FD%05").asSegment()).isEmpty();
    }
}
