package org.waypost.transport.ether;

import java.time.Duration;
import java.util.Optional;
import org.waypost.api.config.ConfigBlock;
import org.waypost.api.face.LinkType;
import org.waypost.io.NetInterface;
import org.waypost.io.NetworkFilter;
import org.waypost.pcap.Mac;

/** The section {@code face_system.ether}. */
record EtherSettings(
        boolean listen,
        Duration idleTimeout,
        boolean multicast,
        Mac group,
        LinkType linkType,
        NetworkFilter interfaces) {
    private static final String DEFAULT_GROUP = "01:00:5e:00:17:aa";
    private static final long DEFAULT_IDLE_SECONDS = 600;

    static EtherSettings read(ConfigBlock section) {
        return new EtherSettings(
                section.flag("listen", true),
                Duration.ofSeconds(
                        section.integer("idle_timeout", DEFAULT_IDLE_SECONDS, 0, 0xFFFF_FFFFL)),
                section.flag("mcast", true),
                readGroup(section),
                section.flag("mcast_ad_hoc", false) ? LinkType.AD_HOC : LinkType.MULTI_ACCESS,
                NetworkFilter.ofInterfaces(section));
    }

    /** The group that an interface has a face on. As in NFD, the lists govern multicast alone. */
    Optional<Mac> groupOn(NetInterface device) {
        return Optional.of(group)
                .filter(any -> multicast && device.multicast() && interfaces.accepts(device));
    }

    private static Mac readGroup(ConfigBlock section) {
        String text = section.text("mcast_group", DEFAULT_GROUP);
        try {
            Mac group = Mac.parse(text);
            if (group.isMulticast()) {
                return group;
            }
        } catch (IllegalArgumentException e) {
            // The message below covers both mistakes.
        }
        section.problem(
                section.location("mcast_group"),
                "mcast_group \"%s\" is not an Ethernet multicast address, such as %s"
                        .formatted(text, DEFAULT_GROUP));
        return Mac.parse(DEFAULT_GROUP);
    }
}
