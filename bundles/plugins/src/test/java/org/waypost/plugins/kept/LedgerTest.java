package org.waypost.plugins.kept;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LedgerTest {
    @TempDir Path directory;

    @Test
    void anyLocationReadsBackAsWritten() throws IOException {
        Ledger ledger =
                new Ledger(
                        List.of("file:/a b/%09\tc\n.xml"),
                        List.of("scatter/1.0.0"),
                        List.of("waypost-strategy-ncc"),
                        List.of(new Ledger.KeptBundle(7, "file:/wäy.jar", true, false)));
        ledger.write(Ledger.fileIn(directory));

        assertThat(Ledger.read(Ledger.fileIn(directory))).isEqualTo(ledger);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "waypost-plugins 2\n",
                "waypost-plugins 1\nfeature\n",
                "waypost-plugins 1\nbundle\tx\ty\tz\tw\n"
            })
    void aFileOfAnotherFormatOrADamagedOneIsRefusedByName(String text) throws IOException {
        Path file = Files.writeString(Ledger.fileIn(directory).path(), text);

        assertThatThrownBy(() -> Ledger.read(Ledger.fileIn(directory)))
                .isInstanceOf(IOException.class)
                .hasMessageStartingWith(file.toString());
    }

    @Test
    void theOperatorsOwnReplacementsStay() throws IOException {
        Path file =
                Files.writeString(
                        directory.resolve("org.apache.karaf.features.xml"),
                        """
                        <featuresProcessing xmlns="http://karaf.apache.org/xmlns/features-processing/v1.0.0">
                          <bundleReplacements><bundle replacement="mvn:theirs/x/2"/></bundleReplacements>
                        </featuresProcessing>""");
        Replacements replacements = new Replacements(directory);
        Map<String, String> ours = Map.of("file:/a&b.jar", "mvn:kept/a/0");

        assertThat(replacements.set(ours)).isTrue();
        assertThat(replacements.set(ours)).isFalse();
        assertThat(replacements.set(Map.of())).isTrue();
        assertThat(file).content().contains("mvn:theirs/x/2").doesNotContain("mvn:kept");
    }
}
