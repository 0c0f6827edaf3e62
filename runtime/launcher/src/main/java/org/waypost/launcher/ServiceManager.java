package org.waypost.launcher;

import java.io.IOException;

/** Tells systemd, if that has started the router and waits to hear, that the router is ready. */
final class ServiceManager {
    private ServiceManager() {}

    /** Java has no Unix datagram sockets, so systemd's own program sends the message. */
    static void notifyReady() throws InterruptedException {
        if (System.getenv("NOTIFY_SOCKET") == null) {
            return;
        }
        try {
            new ProcessBuilder("systemd-notify", "--ready").inheritIO().start().waitFor();
        } catch (IOException e) {
            System.err.println(
                    "warning: systemd was not told that the router is ready: " + e.getMessage());
        }
    }
}
