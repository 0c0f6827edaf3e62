package org.waypost.pcap;

import com.sun.jna.Function;
import com.sun.jna.NativeLibrary;
import com.sun.jna.NativeLong;
import com.sun.jna.Platform;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.pcap4j.core.Pcaps;
import org.waypost.api.Cancellable;
import org.waypost.io.InterfaceWatcher;
import org.waypost.io.NetInterface;

/** What neither the JDK nor libpcap tells about the host, asked of Linux through its C library. */
public final class Host {
    private static final int AF_INET = 2;
    private static final int AF_PACKET = 17;
    private static final int SOCK_DGRAM = 2;
    private static final int SIOCGIFFLAGS = 0x8913;
    private static final int SIOCGIFMTU = 0x8921;
    private static final int SIOCGIFHWADDR = 0x8927;
    private static final int SIOCGIFINDEX = 0x8933;
    private static final int UP_AND_RUNNING = 0x41;
    private static final int IFF_MULTICAST = 0x1000;
    private static final int ARPHRD_ETHER = 1;
    private static final int NAME_SIZE = 16;
    private static final int IFREQ_SIZE = 40;
    private static final int SOL_PACKET = 263;
    private static final int PACKET_ADD_MEMBERSHIP = 1;
    private static final int MREQ_SIZE = 16;

    private Host() {}

    /** What keeps this process from using Ethernet, and how to get it. */
    public static Optional<String> obstacle() {
        try {
            Pcaps.libVersion();
        } catch (LinkageError e) {
            return Optional.of("libpcap does not load. Install it (Debian: libpcap0.8)");
        }
        if (Platform.isLinux()) {
            int socket = call("socket", AF_PACKET, SOCK_DGRAM, 0);
            if (socket < 0) {
                return Optional.of(
                        "this process may not capture packets. Run it as root or give it the"
                                + " capability CAP_NET_RAW");
            }
            call("close", socket);
        }
        return Optional.empty();
    }

    /** The Ethernet interfaces. On Linux that includes those with no IP address. */
    public static List<NetInterface> ethernetInterfaces() throws IOException {
        List<NetInterface> withIp = InterfaceWatcher.ipInterfaces();
        if (!Platform.isLinux()) {
            return withIp.stream()
                    .filter(
                            device ->
                                    !device.loopback() && device.mac().length() == 3 * Mac.SIZE - 1)
                    .toList();
        }
        int socket = call("socket", AF_INET, SOCK_DGRAM, 0);
        if (socket < 0) {
            throw new IOException("no descriptor is left");
        }
        try {
            List<NetInterface> found = new ArrayList<>();
            for (String line :
                    Files.readAllLines(Path.of("/proc/net/dev"), StandardCharsets.ISO_8859_1)) {
                if (line.contains(":")) {
                    String name = line.substring(0, line.indexOf(':')).strip();
                    describe(socket, name, withIp).ifPresent(found::add);
                }
            }
            return found;
        } finally {
            call("close", socket);
        }
    }

    /** Has an interface take a group's frames. Empty if that takes promiscuous mode instead. */
    static Optional<Cancellable> join(NetInterface device, Mac group) {
        int socket = Platform.isLinux() ? call("socket", AF_PACKET, SOCK_DGRAM, 0) : -1;
        if (socket < 0) {
            return Optional.empty();
        }
        byte[] request = new byte[MREQ_SIZE];
        view(request).putInt(device.index()).putShort((short) 0).putShort((short) Mac.SIZE);
        group.writeTo(request, 8);
        if (call("setsockopt", socket, SOL_PACKET, PACKET_ADD_MEMBERSHIP, request, MREQ_SIZE) < 0) {
            call("close", socket);
            return Optional.empty();
        }
        return Optional.of(() -> call("close", socket));
    }

    private static Optional<NetInterface> describe(
            int socket, String name, List<NetInterface> withIp) {
        try {
            byte[] hardware = ask(socket, name, SIOCGIFHWADDR);
            Mac mac = Mac.at(hardware, NAME_SIZE + 2);
            if (view(hardware).getShort(NAME_SIZE) != ARPHRD_ETHER || mac.bits() == 0) {
                return Optional.empty();
            }
            int flags = view(ask(socket, name, SIOCGIFFLAGS)).getShort(NAME_SIZE);
            return Optional.of(
                    new NetInterface(
                            name,
                            view(ask(socket, name, SIOCGIFINDEX)).getInt(NAME_SIZE),
                            mac.toString(),
                            view(ask(socket, name, SIOCGIFMTU)).getInt(NAME_SIZE),
                            (flags & UP_AND_RUNNING) == UP_AND_RUNNING,
                            false,
                            (flags & IFF_MULTICAST) != 0,
                            withIp.stream()
                                    .filter(device -> device.name().equals(name))
                                    .flatMap(device -> device.addresses().stream())
                                    .toList()));
        } catch (IOException goneMeanwhile) {
            return Optional.empty();
        }
    }

    private static byte[] ask(int socket, String name, int question) throws IOException {
        byte[] request = Arrays.copyOf(name.getBytes(StandardCharsets.ISO_8859_1), IFREQ_SIZE);
        if (call("ioctl", socket, new NativeLong(question), request) < 0) {
            throw new IOException(name + " has gone");
        }
        return request;
    }

    private static ByteBuffer view(byte[] struct) {
        return ByteBuffer.wrap(struct).order(ByteOrder.nativeOrder());
    }

    private static int call(String name, Object... arguments) {
        Function function = NativeLibrary.getInstance(Platform.C_LIBRARY_NAME).getFunction(name);
        return function.invokeInt(arguments);
    }
}
