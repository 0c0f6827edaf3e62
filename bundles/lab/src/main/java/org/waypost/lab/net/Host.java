package org.waypost.lab.net;

import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Executor;
import org.waypost.api.EventLoop;
import org.waypost.io.Sockets;
import org.waypost.lab.topology.Node;

/** The threads and the clock that all routers of a network share. */
public record Host(
        EventLoop control, EventLoop forwarding, Executor background, Optional<Live> live) {
    /** The real sockets, and the directory for the routers' own. */
    public record Live(Sockets sockets, Path directory) {
        public Path socketOf(Node node) {
            return directory.resolve(node.id() + ".sock");
        }
    }
}
