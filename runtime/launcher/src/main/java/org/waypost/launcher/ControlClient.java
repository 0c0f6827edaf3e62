package org.waypost.launcher;

import java.io.BufferedReader;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Pattern;
import org.waypost.boot.wire.ControlSocket;
import org.waypost.boot.wire.Frame;
import org.waypost.boot.wire.FrameChannel;
import org.waypost.boot.wire.Kind;

/** {@code waypost ctl}. When this process ends, the router ends its command. */
final class ControlClient {
    private static final Pattern TOP = Pattern.compile("(ndn:)?top( [\\w -]*)?");
    private static final int CHUNK = 32 << 10;

    /** What a shell reports for a process that SIGPIPE ended. */
    private static final int PIPE_CLOSED = 141;

    private static final int INTERRUPTED = 130;
    private static final long SUMMARY_MILLIS = 3000;

    private final AtomicBoolean interrupted = new AtomicBoolean();
    private final Path state;
    private final InputStream in = new FileInputStream(FileDescriptor.in);
    private final OutputStream out = new FileOutputStream(FileDescriptor.out);
    private final OutputStream err = new FileOutputStream(FileDescriptor.err);

    ControlClient(Path state) {
        this.state = state;
    }

    int run(List<String> words) throws Refusal, IOException {
        if (!words.isEmpty()) {
            return execute(withScreenSize(words));
        }
        if (Tty.isPresent()) {
            return attach();
        }
        var script = new BufferedReader(new InputStreamReader(in, StandardCharsets.UTF_8));
        int status = 0;
        for (String line : script.lines().filter(text -> !text.isBlank()).toList()) {
            status = status == 0 && !interrupted.get() ? execute(List.of(line)) : status;
        }
        return status;
    }

    /** Of the single commands only {@code ndn:top} draws on the screen. */
    private static List<String> withScreenSize(List<String> words) throws IOException {
        String line = String.join(" ", words);
        if (!TOP.matcher(line).matches() || !Tty.isInForeground()) {
            return words;
        }
        return List.of("ctl_screen = " + String.join("x", Tty.size()) + "; " + line);
    }

    int attach() throws Refusal, IOException {
        try (FrameChannel router = connect();
                Tty tty = new Tty()) {
            List<String> words =
                    new ArrayList<>(
                            List.of(Objects.requireNonNullElse(System.getenv("TERM"), "dumb")));
            words.addAll(Tty.size());
            router.write(opening(Kind.ATTACH, words));
            Signals.on("WINCH", () -> resize(router));
            KarafProcess.daemon("waypost-keyboard", () -> relayKeys(router));
            return relay(router);
        }
    }

    private int execute(List<String> words) throws Refusal, IOException {
        Frame command = opening(Kind.COMMAND, words);
        if (command.bytes().length > Frame.LARGEST) {
            throw Refusal.usage("the command is longer than " + Frame.LARGEST + " bytes.");
        }
        try (FrameChannel router = connect()) {
            router.write(command);
            Signals.on("INT", () -> interrupt(router));
            return relay(router);
        }
    }

    /** The command gets a moment to print its summary; a second Ctrl-C does not wait. */
    private void interrupt(FrameChannel router) {
        try {
            if (!interrupted.getAndSet(true)) {
                router.write(new Frame(Kind.INTERRUPT));
                Thread.sleep(SUMMARY_MILLIS);
            }
        } catch (IOException | InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        System.exit(INTERRUPTED);
    }

    private FrameChannel connect() throws Refusal {
        try {
            return new FrameChannel(new ControlSocket(state).connect());
        } catch (IOException e) {
            if (String.valueOf(e.getMessage()).contains("Permission denied")) {
                throw new Refusal(
                        "the router in "
                                + state
                                + " belongs to another user. Run waypost ctl as that user.");
            }
            throw new Refusal(
                    "no router runs with the state directory "
                            + state
                            + ".\n  Start one with waypost run, or name its directory with --state.");
        }
    }

    private static Frame opening(Kind kind, List<String> words) {
        List<String> all =
                new ArrayList<>(List.of(FrameChannel.VERSION, System.getProperty("user.dir")));
        all.addAll(words);
        return Frame.ofWords(kind, all);
    }

    private int relay(FrameChannel router) throws IOException, Refusal {
        while (true) {
            Frame frame;
            try {
                frame = router.read();
            } catch (IOException e) {
                throw new Refusal("the router closed the connection before the command ended.");
            }
            if (frame.kind() == Kind.EXIT) {
                return frame.bytes()[0] & 0xff;
            } else if (frame.kind() == Kind.READ) {
                router.write(readInput());
            } else {
                try {
                    (frame.kind() == Kind.ERROR ? err : out).write(frame.bytes());
                } catch (IOException e) {
                    if (String.valueOf(e.getMessage()).contains("Broken pipe")) {
                        return PIPE_CLOSED;
                    }
                    throw e;
                }
            }
        }
    }

    private Frame readInput() throws IOException {
        byte[] bytes = new byte[CHUNK];
        return new Frame(Kind.INPUT, Arrays.copyOf(bytes, Math.max(0, in.read(bytes))));
    }

    private void relayKeys(FrameChannel router) {
        try (router) {
            for (Frame keys = readInput(); keys.bytes().length > 0; keys = readInput()) {
                router.write(keys);
            }
        } catch (IOException e) {
            // Either end has gone, which the reader of the closed connection reports.
            return;
        }
    }

    private static void resize(FrameChannel router) {
        try {
            router.write(Frame.ofWords(Kind.RESIZE, Tty.size()));
        } catch (IOException e) {
            // The console is over, and so is its need for a size.
            return;
        }
    }
}
