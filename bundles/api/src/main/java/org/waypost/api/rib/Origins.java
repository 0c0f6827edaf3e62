package org.waypost.api.rib;

import java.util.Map;
import java.util.TreeMap;

/** Who owns a route: a number from 0 to 65535, of which these have names. */
public final class Origins {
    public static final int APP = 0;
    public static final int AUTOREG = 64;
    public static final int CLIENT = 65;
    public static final int AUTOCONF = 66;
    public static final int NLSR = 128;
    public static final int PREFIX_ANNOUNCEMENT = 129;
    public static final int STATIC = 255;
    public static final int MAX = 0xFFFF;

    private static final Map<Integer, String> NAMES =
            Map.of(
                    APP,
                    "app",
                    AUTOREG,
                    "autoreg",
                    CLIENT,
                    "client",
                    AUTOCONF,
                    "autoconf",
                    NLSR,
                    "nlsr",
                    PREFIX_ANNOUNCEMENT,
                    "prefixann",
                    STATIC,
                    "static");

    private Origins() {}

    /** The name that {@code nfdc} prints, or else the number. */
    public static String format(int origin) {
        return NAMES.getOrDefault(origin, Integer.toString(origin));
    }

    /**
     * Reads a name, in any letter case, or a number.
     *
     * @throws IllegalArgumentException if it is neither
     */
    public static int parse(String text) {
        if (text.matches("[0-9]{1,5}") && Integer.parseInt(text) <= MAX) {
            return Integer.parseInt(text);
        }
        for (Map.Entry<Integer, String> known : NAMES.entrySet()) {
            if (known.getValue().equalsIgnoreCase(text)) {
                return known.getKey();
            }
        }
        throw new IllegalArgumentException(
                "an origin is a number up to "
                        + MAX
                        + " or one of "
                        + String.join(", ", new TreeMap<>(NAMES).values()));
    }
}
