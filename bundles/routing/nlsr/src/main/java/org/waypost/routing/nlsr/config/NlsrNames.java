package org.waypost.routing.nlsr.config;

import java.util.Optional;
import java.util.stream.Stream;
import org.waypost.packet.Name;
import org.waypost.packet.NameComponent;
import org.waypost.routing.nlsr.lsa.LsaKey;
import org.waypost.routing.nlsr.lsa.LsaType;

/** The names that one router uses. */
public record NlsrNames(Name network, Name router) {
    public static final Name LOCAL_MANAGEMENT = Name.parse("/localhost/nlsr");

    private static final Name LOCALHOP = Name.parse("/localhop");
    private static final int SYNC_VERSION = 12;

    /** Under it are a router's hellos, instance keys and management. */
    public static Name serviceOf(Name router) {
        return router.append("nlsr");
    }

    public static Name helloPrefixOf(Name router) {
        return serviceOf(router).append("INFO");
    }

    public Name helloTo(Name neighbour) {
        return helloPrefixOf(neighbour).append(NameComponent.generic(router.encode()));
    }

    public Name syncPrefix(boolean hopByHop) {
        Name prefix = serviceOf(network).append("sync").append(NameComponent.version(SYNC_VERSION));
        return hopByHop ? LOCALHOP.append(prefix) : prefix;
    }

    public Name lsaPrefix() {
        return LOCALHOP.append(serviceOf(network)).append("LSA");
    }

    /** The name under which sync announces an LSA's numbers. */
    public Name nameOf(LsaKey key) {
        Name origin = key.origin();
        return lsaPrefix()
                .append(origin.slice(network.size(), origin.size()))
                .append(key.type().name());
    }

    /** The name by which one issue of an LSA is asked for. */
    public Name nameOf(LsaKey key, long number) {
        return nameOf(key).append(NameComponent.number(NameComponent.GENERIC, number));
    }

    /** The reverse of {@link #nameOf(LsaKey)}. */
    public Optional<LsaKey> keyOf(Name name) {
        Name prefix = lsaPrefix();
        if (!prefix.isPrefixOf(name) || name.size() < prefix.size() + 2) {
            return Optional.empty();
        }
        Name origin = network.append(name.slice(prefix.size(), name.size() - 1));
        return Stream.of(LsaType.values())
                .filter(type -> name.get(-1).equals(NameComponent.generic(type.name())))
                .findFirst()
                .map(type -> new LsaKey(origin, type));
    }
}
