package org.waypost.itests.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.waypost.itests.Command;
import org.waypost.itests.Distribution;
import org.waypost.itests.Namespace;
import org.waypost.itests.Running;

/** Runs the README's commands as they stand there, on a host of its own. */
class ReadmeIT {
    private static final Pattern SHELL_BLOCK = Pattern.compile("```sh\n(.*?)```", Pattern.DOTALL);

    @Test
    void aNewcomerPingsThroughTwoRouters(@TempDir Path home) throws IOException {
        Files.createSymbolicLink(
                home.resolve("waypost"), Distribution.home().resolve("bin/waypost"));
        Files.createSymbolicLink(home.resolve("conf"), Distribution.checkout().resolve("conf"));
        String readme = Files.readString(Distribution.checkout().resolve("README.md"));
        List<String> lines =
                SHELL_BLOCK
                        .matcher(readme)
                        .results()
                        .flatMap(block -> block.group(1).lines())
                        .toList();
        List<Running> routers = new ArrayList<>();
        StringBuilder output = new StringBuilder();
        try (Namespace host = new Namespace()) {
            for (String line : lines) {
                Command command =
                        host.enter(
                                Command.of("sh", "-c", "exec " + line)
                                        .in(home)
                                        .env("HOME", home)
                                        .env("XDG_STATE_HOME", home.resolve("state")));
                if (line.startsWith("./waypost run")) {
                    routers.add(command.start());
                } else {
                    routers.forEach(router -> router.awaitOutput("waypost ready"));
                    output.append(command.run().succeeded());
                }
            }
        } finally {
            routers.forEach(Running::close);
        }

        assertThat(routers).hasSize(2);
        assertThat(output).contains("3 sent, 3 received", "12 of 12 pairs");
    }
}
