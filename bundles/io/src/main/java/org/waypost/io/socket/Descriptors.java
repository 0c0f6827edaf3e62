package org.waypost.io.socket;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Keeps connections from taking the last file descriptors, which the log, the console, plugins and
 * new UDP peers need. The kernel gives out the lowest free number, so a connection is judged by its
 * number alone, whatever else the process has open.
 */
public final class Descriptors {
    /** Allows every connection. */
    static final Descriptors UNKNOWN = new Descriptors(Integer.MAX_VALUE);

    private static final Pattern LIMIT = Pattern.compile("Max open files +(\\d{1,9}) ");
    private static final int LARGEST_SHARE = 256;

    /** Who asks, with the shares that it has to leave to others. */
    public enum Rank {
        /** A program on the Unix socket that has few connections. */
        LOCAL_PROGRAM(1),
        /** A host that has few connections, or one that the router dials. */
        NEIGHBOUR(2),
        CROWD(3);

        private final int sharesLeft;

        Rank(int sharesLeft) {
            this.sharesLeft = sharesLeft;
        }
    }

    private final int limit;

    private Descriptors(int limit) {
        this.limit = limit;
    }

    static Descriptors ofThisProcess() {
        try {
            Matcher line = LIMIT.matcher(Files.readString(Path.of("/proc/self/limits")));
            return line.find() ? new Descriptors(Integer.parseInt(line.group(1))) : UNKNOWN;
        } catch (IOException noProc) {
            return UNKNOWN;
        }
    }

    public boolean allow(RawSocket socket, Rank rank) {
        return socket.descriptor() < limit - rank.sharesLeft * Math.min(LARGEST_SHARE, limit / 16);
    }

    /** Why a connection is not allowed. */
    public String shortage() {
        return "nearly all of the router's " + limit + " file descriptors are in use (ulimit -n)";
    }
}
