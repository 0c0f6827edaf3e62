package org.waypost.config;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import java.nio.file.Path;
import java.util.List;
import org.waypost.api.config.ConfigException;
import org.waypost.api.config.ConfigNode;

/** Replays the inputs in InfoFuzzTestInputs; with JAZZER_FUZZ=1 it looks for new ones. */
class InfoFuzzTest {
    @FuzzTest(maxDuration = "1m")
    void anyFileIsRefusedCleanlyOrReadsBackAsWritten(byte[] file) throws ConfigException {
        List<ConfigNode> nodes;
        try {
            // Every include finds this same text, and none the disk.
            nodes = new InfoParser((path, limit) -> file).parseFile(Path.of("fuzz.conf"));
        } catch (ConfigException refusal) {
            assertThat(refusal.getMessage().chars())
                    .noneMatch(c -> c != '\n' && Character.isISOControl(c));
            return;
        }
        InfoWriter writer = new InfoWriter();
        nodes.forEach(writer::node);
        assertThat(InfoParserTest.shape(ConfigFile.parse("nfd", writer.toString()).entries()))
                .isEqualTo(InfoParserTest.shape(nodes));
    }
}
