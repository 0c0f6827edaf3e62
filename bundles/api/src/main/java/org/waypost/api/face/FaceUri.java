package org.waypost.api.face;

import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The address of one end of a face, such as {@code udp4://192.0.2.1:6363} or {@code
 * unix:///run/nfd/nfd.sock}. Two are equal if their texts are.
 *
 * @param host without brackets
 * @param port -1 if there is none
 * @param path empty, or starting with a slash
 */
public record FaceUri(String scheme, String host, int port, String path) {
    private static final Pattern SYNTAX =
            Pattern.compile(
                    "(?<scheme>\\w+(?:\\+\\w+)?)://"
                            + "(?:\\[(?<bracketed>[0-9a-fA-F:.]+(?:%[\\p{Graph}&&[^\\]/]]+)?)\\]"
                            + "|(?<plain>[\\p{Graph}&&[^:/\\[\\]]]*))"
                            + "(?::(?<port>[0-9]{1,5}))?(?<path>/\\P{Cc}*)?");

    /**
     * Reads a URI as it is written; nothing is resolved or filled in.
     *
     * @throws IllegalArgumentException if the text is not a face URI
     */
    public static FaceUri parse(String text) {
        Matcher parts = SYNTAX.matcher(text);
        if (!parts.matches()) {
            throw new IllegalArgumentException("not a face URI, such as udp4://192.0.2.1:6363");
        }
        int port = parts.group("port") == null ? -1 : Integer.parseInt(parts.group("port"));
        if (port > 0xFFFF) {
            throw new IllegalArgumentException("port " + port + " is above 65535");
        }
        String host = Objects.requireNonNullElse(parts.group("bracketed"), parts.group("plain"));
        return new FaceUri(
                parts.group("scheme"),
                host,
                port,
                Objects.requireNonNullElse(parts.group("path"), ""));
    }

    /** A URI without port or path, such as {@code fd://7} or {@code dev://eth0}. */
    public static FaceUri of(String scheme, String host) {
        return new FaceUri(scheme, host, -1, "");
    }

    /** The canonical URI of a socket address: {@code ofIp("udp", ...)} is udp4 or udp6. */
    public static FaceUri ofIp(String protocol, InetSocketAddress address) {
        String family = address.getAddress() instanceof Inet6Address ? "6" : "4";
        return new FaceUri(
                protocol + family, IpText.format(address.getAddress()), address.getPort(), "");
    }

    /** The host as an address, if it is written as one. Never asks DNS. */
    public Optional<InetAddress> ipAddress() {
        return IpText.parse(host);
    }

    @Override
    public String toString() {
        String shownHost = host.contains(":") ? "[" + host + "]" : host;
        return scheme + "://" + shownHost + (port < 0 ? "" : ":" + port) + path;
    }
}
