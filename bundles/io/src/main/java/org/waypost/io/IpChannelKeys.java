package org.waypost.io;

import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import org.waypost.api.config.ConfigBlock;

/** The keys {@code listen}, {@code port}, {@code enable_v4} and {@code enable_v6} of a section. */
public record IpChannelKeys(boolean listen, int port, boolean v4, boolean v6) {
    public static IpChannelKeys read(ConfigBlock section, int defaultPort) {
        return new IpChannelKeys(
                section.flag("listen", true),
                (int) section.integer("port", defaultPort, 1, 0xFFFF),
                section.flag("enable_v4", true),
                section.flag("enable_v6", true));
    }

    /** Records a problem if both families are off. */
    public void requireAFamily(ConfigBlock section) {
        if (!v4 && !v6) {
            section.problem(
                    section.location("enable_v6"),
                    "enable_v4 and enable_v6 are both no. Turn one on, or remove the section to"
                            + " turn this transport off.");
        }
    }

    /**
     * The address of each channel; none if the section is left out. A family that the host lacks is
     * passed over with a warning.
     */
    public List<InetSocketAddress> addresses(
            ConfigBlock section, Sockets sockets, boolean loopbackOnly) {
        List<InetSocketAddress> addresses = new ArrayList<>();
        if (section.isPresent() && v4) {
            addresses.add(new InetSocketAddress(loopbackOnly ? "127.0.0.1" : "0.0.0.0", port));
        }
        if (section.isPresent() && v6) {
            InetSocketAddress address = new InetSocketAddress(loopbackOnly ? "::1" : "::", port);
            if (sockets.hasAddress(address.getAddress())) {
                addresses.add(address);
            } else {
                section.warning(
                        section.location("enable_v6"),
                        "this host has no IPv6, so there is no IPv6 channel on port " + port);
            }
        }
        return List.copyOf(addresses);
    }
}
