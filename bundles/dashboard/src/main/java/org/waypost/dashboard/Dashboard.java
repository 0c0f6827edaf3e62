package org.waypost.dashboard;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.waypost.dashboard.http.Listener;
import org.waypost.dashboard.site.Site;

/** A listening dashboard. Any thread may call it. Until its first client it is one idle thread. */
public final class Dashboard implements AutoCloseable {
    private static final int TOKEN_BYTES = 32;

    private final Listener listener;
    private final String token;
    private volatile Set<String> hosts = Set.of();

    private Dashboard(
            InetSocketAddress address,
            Supplier<List<RouterView>> routers,
            String token,
            Supplier<List<String>> hostProblems)
            throws IOException {
        this.token = token;
        listener =
                new Listener(
                        address, () -> new Site(routers, token, () -> hosts, hostProblems)::answer);
    }

    /**
     * Starts listening.
     *
     * @param address with port 0 for any free one
     * @param routers asked for each request, on the dashboard's threads; the first is the default
     * @param token what a change must present
     */
    public static Dashboard open(
            InetSocketAddress address, Supplier<List<RouterView>> routers, String token)
            throws IOException {
        return open(address, routers, token, List::of);
    }

    /** The same, with faults of the host to show beside those of each router. */
    public static Dashboard open(
            InetSocketAddress address,
            Supplier<List<RouterView>> routers,
            String token,
            Supplier<List<String>> hostProblems)
            throws IOException {
        return new Dashboard(address, routers, token, hostProblems);
    }

    /** A secret that starts with the version of its format. */
    public static String newToken() {
        byte[] secret = new byte[TOKEN_BYTES];
        new SecureRandom().nextBytes(secret);
        return "v1." + Base64.getUrlEncoder().withoutPadding().encodeToString(secret);
    }

    /**
     * Names that clients may use, in lower case, beside localhost and the address that they reach.
     */
    public void allowHosts(Set<String> names) {
        hosts = Set.copyOf(names);
    }

    public InetSocketAddress address() {
        return listener.address();
    }

    public String url() {
        InetAddress bound = address().getAddress();
        String host = bound.isAnyLocalAddress() ? "127.0.0.1" : bound.getHostAddress();
        return "http://"
                + (host.contains(":") ? "[" + host + "]" : host)
                + ":"
                + address().getPort()
                + "/";
    }

    /** Opens the page with changes allowed. A browser keeps the token out of its requests' URLs. */
    public String operatorUrl() {
        return url() + "#token=" + token;
    }

    /** The port is free when this returns. */
    @Override
    public void close() {
        listener.close();
    }
}
