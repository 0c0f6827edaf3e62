package org.waypost.itests.baseline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Holds the bundles that plugins compile against to the signatures in released/. */
class ReleasedApiTest {
    private static final List<String> BUNDLES =
            List.of("packet", "api", "io", "client", "security", "testkit");
    private static final Path ROOT = Path.of(System.getProperty("waypost.root"));
    private static final Path RELEASED = ROOT.resolve("itests/baseline/released");

    @Test
    void pluginsBuiltForTheLastReleaseStillWork() throws Exception {
        boolean recording = Boolean.getBoolean("waypost.recordApi");
        boolean released = Files.isDirectory(RELEASED);
        assumeTrue(recording || released, "needs a release, which itests/baseline/record records");

        Map<Path, Signature> present = new LinkedHashMap<>();
        List<String> problems = new ArrayList<>();
        for (String bundle : BUNDLES) {
            Path file = RELEASED.resolve(bundle + ".txt");
            Signature signature =
                    Signature.of(ROOT.resolve("bundles/" + bundle + "/target/classes"));
            assertThat(signature.text()).contains(" org.waypost." + bundle + "\n");
            present.put(file, signature);
            if (released) {
                problems.addAll(signature.problemsAfter(Signature.parse(Files.readString(file))));
            }
        }
        assertThat(problems).withFailMessage(String.join("\n", problems)).isEmpty();

        if (recording) {
            Files.createDirectories(RELEASED);
            for (Map.Entry<Path, Signature> entry : present.entrySet()) {
                Files.writeString(entry.getKey(), entry.getValue().text());
            }
        }
    }
}
