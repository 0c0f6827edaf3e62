package org.waypost.api.face;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs its known inputs in the build; with JAZZER_FUZZ=1 it looks for new ones. */
class FaceUriFuzzTest {
    @ValueSource(strings = {"udp6://[fe80::1%eth0]:6363/", "unix:///a"})
    @FuzzTest(maxDuration = "30s")
    void refusedOrStable(String text) {
        FaceUri uri;
        try {
            uri = FaceUri.parse(text == null ? "" : text);
        } catch (IllegalArgumentException e) {
            assertThat(e).isExactlyInstanceOf(IllegalArgumentException.class);
            return;
        }
        assertThat(FaceUri.parse(uri.toString())).isEqualTo(uri);
    }
}
