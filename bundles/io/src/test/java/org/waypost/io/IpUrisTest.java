package org.waypost.io;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.waypost.api.face.FaceException;
import org.waypost.api.face.FaceUri;
import org.waypost.io.runtime.SystemRuntime;

class IpUrisTest {
    private final SystemRuntime runtime = new SystemRuntime();

    @AfterEach
    void stop() {
        runtime.close();
    }

    @ParameterizedTest
    @CsvSource({
        "udp://192.0.2.1, udp4://192.0.2.1:6363",
        "udp4://192.0.2.1:7/, udp4://192.0.2.1:7",
        "udp://224.0.23.170, udp4://224.0.23.170:56363",
        "udp://[2001:DB8:0:0:0:0:0:1], udp6://[2001:db8::1]:6363",
        "udp4://localhost:9, udp4://127.0.0.1:9"
    })
    void canonizes(String given, String canonical) {
        assertThat(IpUris.canonize("udp", FaceUri.parse(given), runtime).join())
                .hasToString(canonical);
    }

    @ParameterizedTest
    @ValueSource(strings = {"udp6://192.0.2.1", "udp4://[::1]", "udp://", "udp://192.0.2.1:0"})
    void refusesWhatCannotBeCanonized(String given) {
        FaceException refusal =
                IpUris.canonize("udp", FaceUri.parse(given), runtime)
                        .handle((uri, failure) -> FaceException.of(failure))
                        .join();

        assertThat(refusal.kind()).isEqualTo(FaceException.Kind.BAD_URI);
    }
}
