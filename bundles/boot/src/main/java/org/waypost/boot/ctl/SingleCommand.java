package org.waypost.boot.ctl;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.regex.Pattern;
import org.apache.felix.service.command.CommandSession;
import org.apache.karaf.shell.api.console.Session;
import org.apache.karaf.shell.api.console.SessionFactory;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.boot.wire.Frame;
import org.waypost.boot.wire.Kind;
import org.waypost.boot.wire.Launch;
import org.waypost.config.InfoText;

/** Runs one console command without a terminal. */
final class SingleCommand implements Job {
    private static final Logger LOG = LoggerFactory.getLogger(SingleCommand.class);
    private static final Pattern PLAIN_WORD = Pattern.compile("[A-Za-z][A-Za-z0-9:_-]*");
    private static final Pattern COLOUR = Pattern.compile("\033\\[[0-9;]*m");
    private static final long LITTLE_SPACE = 16 << 20;
    private static final int FAILED = 1;
    private static final int MISUSED = 2;
    private static final int INTERRUPTED = 130;
    private static final int HIGHEST_STATUS = 255;

    private final SessionFactory sessions;
    private final Client client;
    private final Path directory;
    private final List<String> words;
    private final BlockingQueue<Frame> input = new ArrayBlockingQueue<>(1);
    private volatile boolean cancelled;
    private volatile @Nullable CommandSession shell;

    SingleCommand(SessionFactory sessions, Client client, Path directory, List<String> words) {
        this.sessions = sessions;
        this.client = client;
        this.directory = directory;
        this.words = words;
    }

    @Override
    public int run() {
        PrintStream out = new PrintStream(client.stream(Kind.OUTPUT), true, StandardCharsets.UTF_8);
        PrintStream err = new PrintStream(client.stream(Kind.ERROR), true, StandardCharsets.UTF_8);
        try (Session session = sessions.create(new RemoteInput(), out, err)) {
            session.currentDir(directory);
            shell = (CommandSession) session.get(".commandSession");
            Object result = session.execute(commandLine(session));
            if (result instanceof Integer status) {
                return status >= 0 && status <= HIGHEST_STATUS ? status : FAILED;
            }
            if (result != null) {
                out.println(result);
            }
            return 0;
        } catch (Exception | LinkageError e) {
            if (cancelled) {
                return INTERRUPTED;
            }
            LOG.debug("A console command failed", e);
            String message = e.getMessage() == null ? e.toString() : e.getMessage();
            err.println(
                    InfoText.printable(COLOUR.matcher(message).replaceAll("").replace("\t", "  ")));
            // The shell keeps both classes to itself.
            String kind = e.getClass().getSimpleName();
            if (kind.equals("CommandException") || kind.equals("CommandNotFoundException")) {
                return MISUSED;
            }
            faultOfStateDirectory().ifPresent(err::println);
            return FAILED;
        }
    }

    /** Karaf's commands leave out this cause of their failures. */
    private static Optional<String> faultOfStateDirectory() {
        File state = new File(System.getProperty(Launch.STATE, "."));
        String subject = "The state directory " + InfoText.printable(state.toString());
        if (!Files.isWritable(state.toPath())) {
            return Optional.of(subject + " is not writable.");
        }
        long free = state.getUsableSpace();
        return free < LITTLE_SPACE && state.getTotalSpace() > 0
                ? Optional.of(subject + " has only " + (free >> 10) + " KiB free.")
                : Optional.empty();
    }

    @Override
    public void accept(Frame frame) throws IOException {
        if (frame.kind() == Kind.INTERRUPT) {
            cancelled = true;
            Optional.ofNullable(shell).ifPresent(SingleCommand::interrupt);
        } else if (frame.kind() != Kind.INPUT || !input.offer(frame)) {
            throw new IOException("the client sent what was not asked for");
        }
    }

    /** An interrupted job returns before its command has printed, so a command may take over. */
    private static void interrupt(CommandSession shell) {
        if (shell.get("waypost.interrupt") instanceof Runnable hook) {
            hook.run();
        } else {
            Optional.ofNullable(shell.foregroundJob()).ifPresent(job -> job.interrupt());
        }
    }

    @Override
    public void cancel() {
        cancelled = true;
    }

    /**
     * One word is a whole line. Several go through variables, which the shell takes as they are.
     */
    private String commandLine(Session session) {
        if (words.size() == 1) {
            return words.get(0);
        }
        StringBuilder line = new StringBuilder();
        for (int i = 0; i < words.size(); i++) {
            if (i == 0 && PLAIN_WORD.matcher(words.get(0)).matches()) {
                line.append(words.get(0));
            } else {
                session.put("ctl_word_" + i, words.get(i));
                line.append(" $ctl_word_").append(i);
            }
        }
        return line.toString();
    }

    /** Asks the client for input only when the command reads, so that a script keeps its own. */
    private final class RemoteInput extends InputStream {
        private byte[] chunk = {};
        private int at;
        private boolean ended;

        @Override
        public int read() throws IOException {
            return fill() ? chunk[at++] & 0xff : -1;
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            if (length > 0 && !fill()) {
                return -1;
            }
            int count = Math.min(length, chunk.length - at);
            System.arraycopy(chunk, at, into, offset, count);
            at += count;
            return count;
        }

        private boolean fill() throws IOException {
            if (at == chunk.length && !ended) {
                client.send(new Frame(Kind.READ));
                try {
                    chunk = input.take().bytes();
                } catch (InterruptedException e) {
                    Thread.currentThread().interrupt();
                    throw new InterruptedIOException();
                }
                at = 0;
                ended = chunk.length == 0;
            }
            return !ended;
        }
    }
}
