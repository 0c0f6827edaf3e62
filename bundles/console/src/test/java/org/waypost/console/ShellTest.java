package org.waypost.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.waypost.api.console.ConsoleCommand;
import org.waypost.api.console.Fields;
import org.waypost.api.console.Invocation;
import org.waypost.api.console.Report;
import org.waypost.testkit.VirtualNetwork;

class ShellTest {
    private final Console console = new Console(VirtualNetwork.seeded(3), "a");

    private void declare(Function<Invocation, CompletableFuture<Report>> action) {
        console.add(() -> List.of(new ConsoleCommand("try", "Tries", List.of(), action)));
    }

    @Test
    void foreignTextStaysText() {
        String foreign = "a\033[2J\n\u009b" + (char) 0x202e + "\"é";
        declare(
                call ->
                        CompletableFuture.completedFuture(
                                new Report.Table<>(
                                        List.of("text"),
                                        () -> List.of(foreign),
                                        text -> new Fields().add("text", text))));
        String shown =
                Stream.of("a", "u001b[2J", "u000a", "u009b", "u202e\"é")
                        .collect(Collectors.joining("\\"));
        assertThat(console.ok("try").out()).isEqualTo("TEXT\n" + shown + "\n");
        assertThat(console.ok("try --json").column("text")).containsExactly(shown);
        assertThat(console.fails(2, "try " + foreign)).doesNotContain("\033", "\u009b");
    }

    @Test
    void aBugInACommandGetsOneLine() {
        declare(
                call -> {
                    throw new IllegalStateException("planted by the test");
                });
        assertThat(console.fails(1, "try")).contains("the router's log");
    }

    @Test
    void aCommandThatIgnoresCtrlCIsLeftBehind() {
        declare(call -> new CompletableFuture<>());
        console.pressCtrlCAfter(Duration.ofSeconds(5));
        assertThat(console.fails(130, "try")).contains("interrupted");
    }

    @Test
    void progressThatIsNotReadInTimeIsBounded() {
        Report line = new Report.Sentence("line", new Fields());
        declare(
                call -> {
                    for (int i = 0; i < 5000; i++) {
                        call.progress(line);
                    }
                    return CompletableFuture.completedFuture(line);
                });
        Console.Result result = console.run("try");
        assertThat(result.out()).hasLineCount(4097);
        assertThat(result.err()).contains("904 lines were left out");
    }

    @Test
    void theManualHasTheUsageThatEachCommandsHelpGives() throws IOException {
        String manual =
                Files.readString(Path.of(System.getProperty("waypost.root"), "docs/console.md"))
                        .replaceAll("\\s+", " ");
        for (String name : console.commands().keySet()) {
            String usage =
                    console.ok(name + " --help")
                            .out()
                            .lines()
                            .filter(line -> line.startsWith("Usage: "))
                            .findFirst()
                            .orElseThrow();
            assertThat(manual).contains(usage.substring("Usage: ".length()));
        }
    }
}
