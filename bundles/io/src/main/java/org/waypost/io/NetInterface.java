package org.waypost.io;

import java.net.InetAddress;
import java.util.List;

/**
 * A network interface, as seen at one moment.
 *
 * @param mac in lower case with colons; empty if it has none
 */
public record NetInterface(
        String name,
        int index,
        String mac,
        int mtu,
        boolean up,
        boolean loopback,
        boolean multicast,
        List<InetAddress> addresses) {}
