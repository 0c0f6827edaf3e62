package org.waypost.security.regex;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;
import org.waypost.packet.Name;

/** Runs the saved inputs; with {@code JAZZER_FUZZ=1} it searches for new ones. */
class NameRegexFuzzTest {
    /** Lines: a regex, a template and a name. */
    static Stream<byte[]> examples() {
        return Stream.of(
                        "^([^<KEY><nlsr>]*)<nlsr><KEY><>{1,3}$\n\\1<x>\n/a/nlsr/KEY/1",
                        "(<(a|b)+\\.([[:digit:]x-z]{2,3})(?!q)\\w*?>)+\n\\3\\2\\0\n/ab.12/b.xyz")
                .map(text -> text.getBytes(StandardCharsets.UTF_8));
    }

    @MethodSource("examples")
    @FuzzTest(maxDuration = "1m")
    void regex(byte[] input) {
        String[] lines =
                ((input == null ? "" : new String(input, StandardCharsets.UTF_8)) + "\n\n")
                        .split("\n", -1);
        NameRegex regex;
        Function<Name, Optional<Name>> expansion;
        Name name;
        try {
            regex = new NameRegex(lines[0]);
            expansion = regex.expansion(lines[1]);
            name = Name.parse(lines[2]);
        } catch (IllegalArgumentException e) {
            assertThat(e).isExactlyInstanceOf(IllegalArgumentException.class);
            return;
        }
        try {
            assertThat(expansion.apply(name).isPresent()).isEqualTo(regex.matches(name));
        } catch (RegexLimitException e) {
            assertThat(lines[0]).isNotEmpty();
        }
    }
}
