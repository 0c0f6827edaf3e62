package org.waypost.dashboard.osgi;

import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;
import org.waypost.api.config.ConfigBlock;
import org.waypost.api.config.ConfigNode;

/**
 * The section {@code dashboard}.
 *
 * @param port empty for the usual one if that is free, and any other if not
 */
record Settings(boolean enabled, InetAddress address, OptionalInt port, Set<String> hosts) {
    static final int USUAL_PORT = 8363;
    private static final String LOOPBACK = "127.0.0.1";
    private static final String AUTO = "auto";
    private static final Pattern HOST = Pattern.compile("\\[[0-9a-f:.]+]|[a-z0-9._-]+");

    static Settings read(ConfigBlock section) {
        boolean enabled = section.flag("enabled", true);
        InetAddress address =
                NetUtil.createInetAddressFromIpAddressString(section.text("address", LOOPBACK));
        if (address == null) {
            section.problem(
                    section.location("address"),
                    "address must be an IP address, such as 127.0.0.1, ::1 or 0.0.0.0.");
            address = InetAddress.getLoopbackAddress();
        } else if (enabled && !address.isLoopbackAddress()) {
            section.warning(
                    section.location("address"),
                    "whoever reaches this address can read the router's state, and the token travels unencrypted.");
        }
        boolean auto = section.text("port", AUTO).equalsIgnoreCase(AUTO);
        OptionalInt port =
                auto
                        ? OptionalInt.empty()
                        : OptionalInt.of((int) section.integer("port", USUAL_PORT, 1, 65_535));
        return new Settings(enabled, address, port, hosts(section.block("hosts")));
    }

    private static Set<String> hosts(ConfigBlock list) {
        Set<String> hosts = new HashSet<>();
        for (ConfigNode entry : list.entries()) {
            for (String word : List.of(entry.key(), entry.value())) {
                String host = word.toLowerCase(Locale.ROOT);
                if (HOST.matcher(host).matches()) {
                    hosts.add(host);
                } else if (!host.isEmpty()) {
                    list.problem(
                            entry.location(),
                            "expected a host name such as router.example.net, without a scheme or port.");
                }
            }
        }
        return hosts;
    }

    boolean listensLike(Settings other) {
        return enabled == other.enabled && address.equals(other.address) && port.equals(other.port);
    }
}
