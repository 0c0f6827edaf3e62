package org.waypost.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import org.waypost.api.RouterRuntime;
import org.waypost.api.console.CommandSet;
import org.waypost.api.face.FaceTable;
import org.waypost.api.rib.Rib;
import org.waypost.api.table.ContentStore;
import org.waypost.api.table.Fib;
import org.waypost.api.table.StrategyChoices;
import org.waypost.console.file.FileCommands;
import org.waypost.console.inspect.TopCommand;
import org.waypost.console.inspect.TraceCommand;
import org.waypost.console.ping.PingCommand;
import org.waypost.console.ping.PingServerCommand;
import org.waypost.console.router.CacheCommands;
import org.waypost.console.router.ExplainCommand;
import org.waypost.console.router.FaceCommands;
import org.waypost.console.router.RouteCommands;
import org.waypost.console.router.StatusCommands;
import org.waypost.console.router.StrategyCommands;
import org.waypost.console.shell.Caller;
import org.waypost.console.shell.ShellCommand;
import org.waypost.rib.RouteTable;
import org.waypost.strategy.bestroute.BestRouteFactory;
import org.waypost.testkit.VirtualNetwork;
import org.waypost.testkit.VirtualRouter;
import org.waypost.testkit.VirtualTime;

/** A router's console on virtual time. */
final class Console {
    record Result(int status, String out, String err) {
        JsonElement json() {
            List<String> lines = out.lines().toList();
            return JsonParser.parseString(lines.get(lines.size() - 1));
        }

        String field(String key) {
            return json().getAsJsonObject().get(key).getAsString();
        }

        List<String> column(String key) {
            return json().getAsJsonArray().asList().stream()
                    .map(row -> row.getAsJsonObject().get(key).getAsString())
                    .toList();
        }
    }

    final VirtualRouter router;
    final FileCommands files;
    private final VirtualTime time;
    private final Map<String, ShellCommand> commands = new TreeMap<>();
    private boolean interrupted;
    Caller caller = new Caller(Path.of("/nonexistent"), false);

    Console(VirtualNetwork net, String name) {
        time = net.time();
        router = net.router(name).install(new BestRouteFactory());
        RouterRuntime runtime = router.runtime();
        FaceTable faces = router.faces();
        Fib fib = router.fib();
        Rib rib = new RouteTable(runtime, faces, fib);
        ContentStore store = router.forwarder().contentStore();
        StrategyChoices choices = router.forwarder().strategyChoices();
        add(new StatusCommands(router.forwarder().monitor(), faces, fib, rib, store, choices));
        add(new FaceCommands(faces));
        add(new RouteCommands(rib, fib, faces));
        add(new StrategyCommands(runtime, choices, fib));
        add(new CacheCommands(store, fib));
        add(new ExplainCommand(rib, fib, faces, choices, store));
        add(new TopCommand(runtime, router.forwarder().monitor(), faces));
        add(new TraceCommand(runtime, faces, fib));
        files = new FileCommands(runtime, faces, rib, fib);
        add(files);
        add(new PingCommand(runtime, faces, fib));
        add(new PingServerCommand(runtime, faces, rib));
    }

    void add(CommandSet set) {
        set.commands()
                .forEach(
                        command ->
                                commands.put(
                                        command.name(),
                                        new ShellCommand(
                                                command, router.runtime().control(), this::await)));
    }

    Map<String, ShellCommand> commands() {
        return commands;
    }

    void after(Duration delay, Runnable action) {
        time.newLoop().schedule(delay, action);
    }

    void pressCtrlCAfter(Duration delay) {
        after(delay, () -> interrupted = true);
    }

    private void await(CompletableFuture<?> future, Duration limit) throws InterruptedException {
        time.runUntil(() -> future.isDone() || interrupted, limit);
        if (interrupted) {
            interrupted = false;
            throw new InterruptedException();
        }
        if (time.elapsed().toHours() > 1) {
            throw new AssertionError("the command does not end");
        }
    }

    Result run(String line) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Result result = run(line, out);
        return new Result(result.status(), out.toString(StandardCharsets.UTF_8), result.err());
    }

    Result run(String line, OutputStream out) {
        List<String> words = List.of(line.split(" "));
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status =
                commands.get(words.get(0))
                        .run(
                                words.subList(1, words.size()),
                                caller,
                                new PrintStream(out, true, StandardCharsets.UTF_8),
                                new PrintStream(err, true, StandardCharsets.UTF_8));
        time.settle();
        return new Result(status, "", err.toString(StandardCharsets.UTF_8));
    }

    Result ok(String line) {
        Result result = run(line);
        assertThat(result.err()).as(line).isEmpty();
        assertThat(result.status()).as(line).isZero();
        return result;
    }

    /** Returns the one line of the complaint. */
    String fails(int status, String line) {
        Result result = run(line);
        assertThat(result.status()).as(line + ": " + result).isEqualTo(status);
        assertThat(result.err()).hasLineCount(1).doesNotContain("Exception", "java.");
        return result.err();
    }

    /** What Tab offers at the end of a line. */
    List<String> tab(String line) {
        List<String> words = List.of(line.split(" ", -1));
        return commands.get(words.get(0))
                .complete(words.subList(1, words.size() - 1), words.get(words.size() - 1));
    }
}
