package org.waypost.boot.ctl;

import java.io.IOException;
import org.waypost.boot.wire.Frame;

/** What one client asked for: a command or a console. */
interface Job {
    /** Runs to the end, on a thread of its own, and gives the exit status. */
    int run();

    /** Takes a later frame from the client. */
    void accept(Frame frame) throws IOException;

    /** The client has gone; the job's thread is interrupted too. */
    void cancel();
}
