package org.waypost.console.karaf;

import org.apache.felix.service.command.Job;
import org.apache.karaf.shell.api.console.Session;
import org.jline.terminal.Terminal;

/**
 * Gives the first Ctrl-C to the running command alone. Left to itself the shell draws its prompt at
 * once, into the command's last words.
 */
final class CtrlC implements Terminal.SignalHandler {
    /** The session variable in which {@code waypost ctl} looks for what to run on Ctrl-C. */
    private static final String HOOK = "waypost.interrupt";

    private final Terminal terminal;
    private final Thread command = Thread.currentThread();
    private Terminal.SignalHandler shell = Terminal.SignalHandler.SIG_IGN;
    private boolean armed = true;

    private CtrlC(Terminal terminal) {
        this.terminal = terminal;
    }

    /** Returns what hands the key back. Does nothing in the background. */
    static Runnable takeOver(Session session) {
        Job job = Job.Utils.current();
        if (job == null || job.status() != Job.Status.Foreground) {
            return () -> {};
        }
        if (session.getTerminal() instanceof Terminal terminal) {
            CtrlC key = new CtrlC(terminal);
            key.install();
            return key::handBack;
        }
        Runnable interrupt = Thread.currentThread()::interrupt;
        session.put(HOOK, interrupt);
        return () -> session.put(HOOK, null);
    }

    private synchronized void install() {
        shell = terminal.handle(Terminal.Signal.INT, this);
    }

    private synchronized void handBack() {
        armed = false;
        terminal.handle(Terminal.Signal.INT, shell);
    }

    /** Commands in a pipeline hand back in any order, so a spent handler may be put back. */
    @Override
    public synchronized void handle(Terminal.Signal signal) {
        if (armed) {
            armed = false;
            command.interrupt();
        } else if (!shell.equals(SIG_IGN) && !shell.equals(SIG_DFL)) {
            shell.handle(signal);
        }
    }
}
