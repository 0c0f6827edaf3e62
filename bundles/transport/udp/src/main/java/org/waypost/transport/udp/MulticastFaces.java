package org.waypost.transport.udp;

import java.net.Inet4Address;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.waypost.api.RouterRuntime;
import org.waypost.api.face.FaceTable;
import org.waypost.io.InterfaceWatcher;
import org.waypost.io.NetInterface;
import org.waypost.io.UdpChannels;

/** Keeps one multicast face for each IP family on each interface that is fit for it. */
final class MulticastFaces {
    private final FaceTable faces;
    private final UdpChannels udp;
    private final InterfaceWatcher watcher;

    MulticastFaces(RouterRuntime runtime, FaceTable faces, UdpChannels udp) {
        this.faces = faces;
        this.udp = udp;
        watcher = new InterfaceWatcher(runtime, InterfaceWatcher::ipInterfaces);
    }

    void apply(MulticastSettings settings) {
        if (settings.groups().isEmpty()) {
            watcher.stop();
            udp.setGroups(faces, Set.of());
        } else {
            watcher.watch(devices -> udp.setGroups(faces, wanted(settings, devices)));
        }
    }

    /** The faces stay, for a successor. */
    void leave() {
        watcher.stop();
    }

    static Set<UdpChannels.Membership> wanted(
            MulticastSettings settings, List<NetInterface> devices) {
        Set<UdpChannels.Membership> wanted = new LinkedHashSet<>();
        for (NetInterface device : devices) {
            if (!device.up()
                    || device.loopback()
                    || !device.multicast()
                    || !settings.interfaces().accepts(device)) {
                continue;
            }
            for (InetSocketAddress group : settings.groups()) {
                sourceFor(group.getAddress(), device)
                        .map(
                                source ->
                                        new UdpChannels.Membership(
                                                group, device.index(), source, settings.linkType()))
                        .ifPresent(wanted::add);
            }
        }
        return wanted;
    }

    /** For IPv6 the link-local address, which stays while others come and go. */
    private static Optional<InetAddress> sourceFor(InetAddress group, NetInterface device) {
        return device.addresses().stream()
                .filter(
                        address ->
                                group instanceof Inet4Address
                                        ? address instanceof Inet4Address
                                        : address instanceof Inet6Address
                                                && address.isLinkLocalAddress())
                .findFirst();
    }
}
