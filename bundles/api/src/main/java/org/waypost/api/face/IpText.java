package org.waypost.api.face;

import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** IP addresses as NFD writes them: IPv6 compressed and in lower case (RFC 5952). */
public final class IpText {
    private static final String OCTET = "(25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])";
    private static final Pattern IPV4 = Pattern.compile(OCTET + "(\\." + OCTET + "){3}");
    private static final int GROUPS = 8;

    private IpText() {}

    /** Reads a numeric address. Never asks DNS. */
    public static Optional<InetAddress> parse(String text) {
        boolean isV6 = text.contains(":");
        if (!isV6 && !IPV4.matcher(text).matches()) {
            return Optional.empty();
        }
        try {
            return Optional.of(InetAddress.getAllByName(isV6 ? "[" + text + "]" : text)[0]);
        } catch (UnknownHostException e) {
            return Optional.empty();
        }
    }

    public static String format(InetAddress address) {
        if (!(address instanceof Inet6Address v6)) {
            return address.getHostAddress();
        }
        ByteBuffer bytes = ByteBuffer.wrap(v6.getAddress());
        List<String> groups = new ArrayList<>();
        int longestRun = 0;
        int longestEnd = 0;
        int run = 0;
        for (int i = 1; i <= GROUPS; i++) {
            int group = bytes.getChar();
            groups.add(Integer.toHexString(group));
            run = group == 0 ? run + 1 : 0;
            if (run > longestRun) {
                longestRun = run;
                longestEnd = i;
            }
        }
        String text =
                longestRun < 2
                        ? String.join(":", groups)
                        : String.join(":", groups.subList(0, longestEnd - longestRun))
                                + "::"
                                + String.join(":", groups.subList(longestEnd, GROUPS));
        return text + zoneOf(v6);
    }

    private static String zoneOf(Inet6Address address) {
        if (address.getScopeId() == 0
                || !(address.isLinkLocalAddress() || address.isMulticastAddress())) {
            return "";
        }
        NetworkInterface device = address.getScopedInterface();
        try {
            device = device != null ? device : NetworkInterface.getByIndex(address.getScopeId());
        } catch (IOException e) {
            // The number names the same interface.
        }
        return "%" + (device != null ? device.getName() : address.getScopeId());
    }
}
