package org.waypost.transport.udp;

import java.net.Inet4Address;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Optional;
import org.waypost.api.config.ConfigBlock;
import org.waypost.api.face.IpText;
import org.waypost.api.face.LinkType;
import org.waypost.io.IpUris;
import org.waypost.io.NetworkFilter;

/**
 * The multicast keys of the UDP section.
 *
 * @param groups at most one for each IP family; none if multicast is off
 */
record MulticastSettings(
        List<InetSocketAddress> groups, LinkType linkType, NetworkFilter interfaces) {

    static MulticastSettings read(ConfigBlock section) {
        boolean on = section.flag("mcast", true) && section.isPresent();
        List<InetSocketAddress> groups =
                List.of(
                        group(section, "", "224.0.23.170", Inet4Address.class),
                        group(section, "_v6", "ff02::1234", Inet6Address.class));
        boolean adHoc = section.flag("mcast_ad_hoc", false);
        return new MulticastSettings(
                on ? groups : List.of(),
                adHoc ? LinkType.AD_HOC : LinkType.MULTI_ACCESS,
                NetworkFilter.ofInterfaces(section));
    }

    private static InetSocketAddress group(
            ConfigBlock section,
            String suffix,
            String fallback,
            Class<? extends InetAddress> family) {
        String key = "mcast_group" + suffix;
        String text = section.text(key, fallback);
        Optional<InetAddress> group =
                IpText.parse(text)
                        .filter(family::isInstance)
                        .filter(InetAddress::isMulticastAddress);
        if (group.isEmpty()) {
            section.problem(
                    section.location(key),
                    "%s \"%s\" is not an IPv%d multicast address, such as %s"
                            .formatted(key, text, suffix.isEmpty() ? 4 : 6, fallback));
        }
        long port =
                section.integer("mcast_port" + suffix, IpUris.DEFAULT_MULTICAST_PORT, 1, 0xFFFF);
        return new InetSocketAddress(
                group.or(() -> IpText.parse(fallback)).orElseThrow(), (int) port);
    }
}
