package org.waypost.boot.ctl;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.apache.karaf.shell.api.console.Session;
import org.apache.karaf.shell.api.console.SessionFactory;
import org.jspecify.annotations.Nullable;
import org.waypost.boot.wire.Frame;
import org.waypost.boot.wire.Kind;

/** The interactive Karaf console on the client's terminal. */
final class AttachedConsole implements Job {
    private final SessionFactory sessions;
    private final Path directory;
    private final RemoteTerminal terminal;
    private volatile @Nullable Session session;

    /** {@code words} are the terminal's type, rows and columns. */
    AttachedConsole(SessionFactory sessions, Client client, Path directory, List<String> words)
            throws IOException {
        this.sessions = sessions;
        this.directory = directory;
        terminal = new RemoteTerminal(words.get(0), client.stream(Kind.OUTPUT));
        terminal.resize(words.subList(1, words.size()));
    }

    @Override
    public int run() {
        PrintStream out = new PrintStream(terminal.output(), true, StandardCharsets.UTF_8);
        Session opened = sessions.create(terminal.input(), out, out, terminal, "UTF-8", null);
        session = opened;
        opened.currentDir(directory);
        opened.run();
        return 0;
    }

    @Override
    public void accept(Frame frame) throws IOException {
        if (frame.kind() == Kind.RESIZE) {
            terminal.resize(frame.words());
        } else {
            terminal.processInputBytes(frame.bytes());
        }
    }

    @Override
    public void cancel() {
        Session open = session;
        if (open != null) {
            open.close();
        }
    }
}
