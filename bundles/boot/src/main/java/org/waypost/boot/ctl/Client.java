package org.waypost.boot.ctl;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.PrivilegedAction;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import javax.security.auth.Subject;
import org.apache.karaf.jaas.boot.principal.RolePrincipal;
import org.apache.karaf.jaas.boot.principal.UserPrincipal;
import org.apache.karaf.shell.api.console.SessionFactory;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.boot.wire.Frame;
import org.waypost.boot.wire.FrameChannel;
import org.waypost.boot.wire.Kind;

/** One connection to the control socket. */
final class Client {
    private static final Logger LOG = LoggerFactory.getLogger(Client.class);
    private static final List<String> ROLES =
            List.of("admin", "manager", "viewer", "systembundles");
    private static final int CHUNK = 32 << 10;
    private static final int QUEUED_FRAMES = 64;
    private static final long PARTING_MILLIS = 2000;
    private static final long POLL_MILLIS = 100;

    private final FrameChannel channel;

    // An interrupt closes a channel under the thread that writes to it, so commands never do.
    private final BlockingQueue<Frame> outgoing = new ArrayBlockingQueue<>(QUEUED_FRAMES);
    private volatile boolean closed;

    Client(FrameChannel channel) {
        this.channel = channel;
    }

    static Thread spawn(String name, Runnable task) {
        Thread thread = new Thread(task, name);
        thread.setDaemon(true);
        thread.start();
        return thread;
    }

    /** Returns when the client has gone. */
    void serve(SessionFactory sessions) {
        Thread writer = spawn("waypost-ctl-writer", this::drain);
        try {
            Frame first = channel.read();
            List<String> words = first.words();
            if (words.size() < 3 || !words.get(0).equals(FrameChannel.VERSION)) {
                refuse("the router runs another version of Waypost. Use that one's waypost ctl.");
                return;
            }
            Path directory = Path.of(words.get(1));
            List<String> rest = words.subList(2, words.size());
            follow(
                    first.kind() == Kind.ATTACH
                            ? new AttachedConsole(sessions, this, directory, rest)
                            : new SingleCommand(sessions, this, directory, rest));
        } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException e) {
            LOG.debug("A console connection ended: {}", e.toString());
        } finally {
            close();
            writer.interrupt();
        }
    }

    void refuse(String reason) throws IOException {
        try (FrameChannel parting = channel) {
            parting.write(
                    new Frame(
                            Kind.ERROR,
                            ("waypost: " + reason + "\n").getBytes(StandardCharsets.UTF_8)));
            parting.write(new Frame(Kind.EXIT, (byte) 1));
        }
    }

    void closeSoon() {
        CompletableFuture.delayedExecutor(PARTING_MILLIS, TimeUnit.MILLISECONDS)
                .execute(this::close);
    }

    /** Waits while the client is slow. */
    void send(Frame frame) throws IOException {
        try {
            boolean queued = !closed && outgoing.offer(frame);
            while (!queued) {
                if (closed) {
                    throw new IOException("the console was closed");
                }
                queued = outgoing.offer(frame, POLL_MILLIS, TimeUnit.MILLISECONDS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        }
    }

    OutputStream stream(Kind kind) {
        return new OutputStream() {
            @Override
            public void write(int b) throws IOException {
                send(new Frame(kind, (byte) b));
            }

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                for (int at = offset; at < offset + length; at += CHUNK) {
                    send(
                            new Frame(
                                    kind,
                                    Arrays.copyOfRange(
                                            bytes, at, Math.min(at + CHUNK, offset + length))));
                }
            }
        };
    }

    private void follow(Job job) throws IOException {
        Thread worker = spawn("waypost-ctl-command", () -> work(job));
        try {
            while (!closed) {
                job.accept(channel.read());
            }
        } finally {
            worker.interrupt();
            job.cancel();
        }
    }

    private void work(Job job) {
        Subject operator = new Subject();
        operator.getPrincipals().add(new UserPrincipal(System.getProperty("user.name")));
        ROLES.forEach(role -> operator.getPrincipals().add(new RolePrincipal(role)));
        int status = 1;
        try {
            status = Subject.doAs(operator, (PrivilegedAction<Integer>) job::run);
        } finally {
            try {
                send(new Frame(Kind.EXIT, (byte) status));
            } catch (IOException e) {
                close();
            }
        }
    }

    private void drain() {
        try {
            while (!closed) {
                channel.write(outgoing.take());
            }
        } catch (IOException | InterruptedException e) {
            close();
        }
    }

    private void close() {
        closed = true;
        try {
            channel.close();
        } catch (IOException e) {
            LOG.debug("A console connection did not close: {}", e.toString());
        }
    }
}
