package org.waypost.itests.delivery;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.waypost.itests.Await;
import org.waypost.itests.Result;
import org.waypost.itests.Running;
import org.waypost.itests.delivery.Page.Block;

/** Follows docs/plugins.md. Its router is the unpacked tar.gz, with no Maven and no network. */
class PluginTutorialIT {
    @TempDir Path home;

    @Test
    void fromNothingToAnUpgradedStrategy() throws IOException {
        List<Block> blocks = Page.read("plugins.md").blocks();
        int start = blocks.indexOf(new Block("sh", "waypost run\n"));
        try (Host host = new Host(home).unpack()) {
            follow(host, blocks.subList(0, start));
            try (Running router = host.startRouter(blocks.get(start).text())) {
                follow(host, blocks.subList(start + 1, blocks.size()));

                assertThat(host.run("waypost ctl ndn:strategy-show /demo --json").succeeded())
                        .contains("scatter/v=2", "\"state\":\"active\"");
                assertThat(router.err()).isEmpty();
                Traffic.assertIsForwardedBy(router);
            }
        }
        assertThat(home.resolve("scatter/target/surefire-reports"))
                .isDirectoryContaining("glob:**ScatterStrategyTest.xml");
    }

    @Test
    void newRefusesWhatWouldNotWorkAndOverwritesNothing() throws IOException {
        Files.writeString(Files.createDirectory(home.resolve("mine")).resolve("pom.xml"), "mine");
        try (Host host = new Host(home).unpack()) {
            assertThat(host.run("waypost new stratgy x").err()).contains("mean \"strategy\"");
            assertThat(host.run("waypost new strategy 'My Own'").err()).contains("lower-case");
            assertThat(host.run("waypost new strategy asf").err()).contains("asf already");
            assertThat(host.run("waypost new routing mine").status()).isEqualTo(1);
        }
        assertThat(home.resolve("mine/pom.xml")).hasContent("mine");
        assertThat(home.resolve("asf")).doesNotExist();
    }

    private void follow(Host host, List<Block> blocks) throws IOException {
        for (int i = 0; i < blocks.size(); i++) {
            Block block = blocks.get(i);
            if (block.language().equals("java")) {
                assertThat(
                                home.resolve(
                                        "scatter/src/main/java/org/example/scatter/ScatterStrategy.java"))
                        .content()
                        .contains(block.text());
            } else if (i + 1 < blocks.size() && blocks.get(i + 1).language().equals("text")) {
                awaitOutput(host, block.text(), blocks.get(++i).text());
            } else {
                host.withMaven(block.text()).run().succeeded();
            }
        }
    }

    /** The router takes a moment to notice a jar. On the page, three dots stand for any text. */
    private static void awaitOutput(Host host, String script, String shown) {
        Pattern expected =
                Pattern.compile(
                        Stream.of(shown.split("\\.\\.\\.|\\n", -1))
                                .map(Pattern::quote)
                                .collect(joining(".*?")),
                        Pattern.DOTALL);
        AtomicReference<Result> last = new AtomicReference<>();
        Await.until(
                () -> shown + " in " + last.get(),
                () -> {
                    last.set(host.run(script));
                    return last.get().status() == 0 && expected.matcher(last.get().out()).find();
                });
    }
}
