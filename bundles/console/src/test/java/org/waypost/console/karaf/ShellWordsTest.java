package org.waypost.console.karaf;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class ShellWordsTest {
    @Test
    void joinsAUriThatTheShellSplitAtItsBrackets() {
        assertThat(ShellWords.of(List.of("/a", "udp6://", List.of("::1"), ":6363", "capture")))
                .containsExactly("/a", "udp6://[::1]:6363", "capture");
        assertThat(ShellWords.of(List.of("internal://", "permanent")))
                .containsExactly("internal://", "permanent");
    }

    @Test
    void aCompletionHoldsNothingThatTheShellWouldActOn() {
        String word = "/a%20b/v=1/~;$(x) '";
        assertThat(ShellWords.escape(word)).isEqualTo("/a\\%20b/v=1/~\\;\\$\\(x\\)\\ \\'");
        assertThat(ShellWords.unescape(ShellWords.escape(word))).isEqualTo(word);
    }
}
