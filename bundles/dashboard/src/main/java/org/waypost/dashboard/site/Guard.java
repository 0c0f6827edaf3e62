package org.waypost.dashboard.site;

import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.waypost.dashboard.http.Refusal;
import org.waypost.dashboard.http.Request;

/** Keeps other web sites out, and changes to those who have the token. */
final class Guard {
    private static final Pattern HOST =
            Pattern.compile("(\\[[0-9a-f:.]+]|[a-z0-9._-]+)(:[0-9]{1,5})?");

    private final byte[] authorization;
    private final Supplier<Set<String>> hosts;

    Guard(String token, Supplier<Set<String>> hosts) {
        this.authorization = ("Bearer " + token).getBytes(StandardCharsets.UTF_8);
        this.hosts = hosts;
    }

    void checkSender(Request request) {
        String host = request.header("host").toLowerCase(Locale.ROOT);
        Matcher parts = HOST.matcher(host);
        // Any port will do, for the sake of tunnels: it is the name that an attacker can rebind.
        if (!parts.matches() || !isOurs(parts.group(1), request.reached())) {
            throw new Refusal(
                    403,
                    "the Host header is not this router's; dashboard.hosts in nfd.conf adds names");
        }
        String origin = request.header("origin").toLowerCase(Locale.ROOT);
        boolean foreignOrigin = !List.of("", "http://" + host, "https://" + host).contains(origin);
        boolean foreignPage =
                request.header("sec-fetch-site").endsWith("-site")
                        && !(request.header("sec-fetch-dest").equals("document")
                                && request.path().equals("/"));
        if (foreignOrigin || foreignPage) {
            throw new Refusal(403, "requests from other web sites are refused");
        }
    }

    void checkToken(Request request) {
        if (!MessageDigest.isEqual(
                authorization, request.header("authorization").getBytes(StandardCharsets.UTF_8))) {
            throw new Refusal(
                    401, "a change needs the right token; \"waypost ctl ndn:dashboard\" prints it");
        }
    }

    private boolean isOurs(String name, InetAddress reached) {
        InetAddress literal = NetUtil.createInetAddressFromIpAddressString(name);
        return name.equals("localhost")
                || hosts.get().contains(name)
                || (literal != null && (literal.isLoopbackAddress() || literal.equals(reached)));
    }
}
