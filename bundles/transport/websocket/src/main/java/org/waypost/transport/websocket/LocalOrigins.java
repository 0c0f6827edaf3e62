package org.waypost.transport.websocket;

import java.net.InetAddress;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.waypost.api.config.ConfigBlock;
import org.waypost.api.config.ConfigNode;
import org.waypost.api.face.IpText;

/** The web pages that count as local applications: those from this host, and those listed. */
final class LocalOrigins {
    private static final Pattern ORIGIN =
            Pattern.compile("[a-z][a-z0-9+.-]*://(\\[[0-9a-f:.]+]|[a-z0-9._-]+)(:[0-9]{1,5})?");

    private final Set<String> listed;

    private LocalOrigins(Set<String> listed) {
        this.listed = listed;
    }

    static LocalOrigins read(ConfigBlock list) {
        Set<String> listed = new HashSet<>();
        for (ConfigNode entry : list.entries()) {
            String origin = normalize(entry.key());
            if (entry.value().isEmpty()
                    && (origin.equals("*") || ORIGIN.matcher(origin).matches())) {
                listed.add(origin);
            } else {
                list.problem(
                        entry.location(),
                        "write one origin a line, such as https://app.example:8443, or * for all");
            }
        }
        return new LocalOrigins(listed);
    }

    boolean contains(String header) {
        String origin = normalize(header);
        if (listed.contains("*") || listed.contains(origin)) {
            return true;
        }
        Matcher parts = ORIGIN.matcher(origin);
        if (!parts.matches()) {
            return false;
        }
        String host = parts.group(1).replaceAll("[\\[\\]]", "");
        return host.equals("localhost")
                || IpText.parse(host).filter(InetAddress::isLoopbackAddress).isPresent();
    }

    /** Browsers leave out the default port and the final slash. */
    private static String normalize(String origin) {
        return origin.toLowerCase(Locale.ROOT)
                .replaceFirst("/$", "")
                .replaceFirst("^(http://.*):80$", "$1")
                .replaceFirst("^(https://.*):443$", "$1");
    }
}
