package org.waypost.security;

import java.util.Optional;
import org.waypost.packet.Name;
import org.waypost.packet.NameComponent;

/** The naming convention {@code <identity>/KEY/<key id>/<issuer id>/<version>}. */
public final class KeyNames {
    public static final NameComponent KEY = NameComponent.generic("KEY");

    private KeyNames() {}

    public static boolean isKeyName(Name name) {
        return hasKeyAt(name, 2);
    }

    public static boolean isCertificateName(Name name) {
        return hasKeyAt(name, 4);
    }

    /** The key that a KeyLocator names, with or without issuer and version. */
    public static Optional<Name> keyOf(Name locator) {
        for (int fromEnd : new int[] {4, 2, 3}) {
            if (hasKeyAt(locator, fromEnd)) {
                return Optional.of(locator.prefix(locator.size() - fromEnd + 2));
            }
        }
        return Optional.empty();
    }

    private static boolean hasKeyAt(Name name, int fromEnd) {
        return name.size() >= fromEnd && name.get(-fromEnd).equals(KEY);
    }
}
