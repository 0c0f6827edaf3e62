package org.waypost.io;

import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.waypost.api.config.ConfigBlock;
import org.waypost.api.config.ConfigNode;
import org.waypost.api.config.Suggestions;
import org.waypost.api.face.IpText;

/** A {@code whitelist} and a {@code blacklist}: what is on the first and not on the second. */
public final class NetworkFilter {
    private static final Pattern MAC = Pattern.compile("\\p{XDigit}{1,2}([:-]\\p{XDigit}{1,2}){5}");
    private static final Pattern CIDR = Pattern.compile("([^/%]+)/([0-9]{1,3})");

    private final List<Predicate<NetInterface>> whitelist;
    private final List<Predicate<NetInterface>> blacklist;

    private NetworkFilter(ConfigBlock parent, List<String> keys, List<String> defaultSubnets) {
        ConfigBlock white = parent.block("whitelist");
        List<Predicate<NetInterface>> listed = rules(white, keys);
        if (white.isPresent()) {
            whitelist = listed;
        } else if (defaultSubnets.isEmpty()) {
            whitelist = List.of(any -> true);
        } else {
            whitelist = defaultSubnets.stream().map(NetworkFilter::subnet).toList();
        }
        blacklist = rules(parent.block("blacklist"), keys);
    }

    /**
     * Reads lists of {@code *}, {@code ifname}, {@code ether} and {@code subnet}; all by default.
     */
    public static NetworkFilter ofInterfaces(ConfigBlock parent) {
        return new NetworkFilter(parent, List.of("*", "ifname", "ether", "subnet"), List.of());
    }

    /** Reads lists of {@code *} and {@code subnet}; the loopback addresses by default. */
    public static NetworkFilter ofLocalAddresses(ConfigBlock parent) {
        return new NetworkFilter(parent, List.of("*", "subnet"), List.of("127.0.0.0/8", "::1/128"));
    }

    /**
     * A MAC address in lower case, with colons and two digits a byte.
     *
     * @throws IllegalArgumentException if the text is none
     */
    public static String canonicalMac(String text) {
        if (!MAC.matcher(text).matches()) {
            throw new IllegalArgumentException("not a MAC address, such as 02:00:5e:10:00:01");
        }
        return Arrays.stream(text.toLowerCase(Locale.ROOT).split("[:-]"))
                .map(digits -> digits.length() == 1 ? "0" + digits : digits)
                .collect(Collectors.joining(":"));
    }

    public boolean accepts(NetInterface device) {
        return whitelist.stream().anyMatch(rule -> rule.test(device))
                && blacklist.stream().noneMatch(rule -> rule.test(device));
    }

    public boolean accepts(InetAddress address) {
        return accepts(new NetInterface("", 0, "", 0, true, false, false, List.of(address)));
    }

    private static List<Predicate<NetInterface>> rules(ConfigBlock list, List<String> keys) {
        List<Predicate<NetInterface>> rules = new ArrayList<>();
        for (ConfigNode entry : list.entries()) {
            if (!keys.contains(entry.key())) {
                list.problem(
                        entry.location(),
                        "\"%s\" cannot stand in this list.%s Allowed: %s."
                                .formatted(
                                        entry.key(),
                                        Suggestions.didYouMean(entry.key(), keys),
                                        String.join(", ", keys)));
                continue;
            }
            try {
                rules.add(rule(entry.key(), entry.value()));
            } catch (IllegalArgumentException e) {
                list.problem(
                        entry.location(),
                        entry.key() + " \"" + entry.value() + "\": " + e.getMessage());
            }
        }
        return rules;
    }

    private static Predicate<NetInterface> rule(String key, String value) {
        return switch (key) {
            case "ifname" -> {
                NameGlob glob = new NameGlob(value);
                yield device -> glob.matches(device.name());
            }
            case "ether" -> {
                String mac = canonicalMac(value);
                yield device -> device.mac().equals(mac);
            }
            case "subnet" -> subnet(value);
            default -> any -> true;
        };
    }

    private static Predicate<NetInterface> subnet(String text) {
        Matcher parts = CIDR.matcher(text);
        Optional<InetAddress> base =
                parts.matches() ? IpText.parse(parts.group(1)) : Optional.empty();
        byte[] network = base.map(InetAddress::getAddress).orElse(new byte[0]);
        if (base.isEmpty() || Integer.parseInt(parts.group(2)) > network.length * Byte.SIZE) {
            throw new IllegalArgumentException(
                    "not a subnet, such as 192.0.2.0/24 or 2001:db8::/32");
        }
        int bits = Integer.parseInt(parts.group(2));
        return device ->
                device.addresses().stream()
                        .anyMatch(address -> sharePrefix(network, address.getAddress(), bits));
    }

    private static boolean sharePrefix(byte[] network, byte[] address, int bits) {
        return network.length == address.length
                && IntStream.range(0, bits)
                        .allMatch(
                                i -> ((network[i / 8] ^ address[i / 8]) & (0x80 >> (i % 8))) == 0);
    }
}
