package org.waypost.routing.readvertise;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.management.ManagementModule;
import org.waypost.api.rib.Route;
import org.waypost.packet.Name;
import org.waypost.packet.NameComponent;
import org.waypost.security.Certificate;
import org.waypost.security.Credential;
import org.waypost.security.KeyChain;
import org.waypost.security.KeyException;

/**
 * Advertises a route as the shortest of the router's identities that covers it, which also signs.
 */
final class IdentityPolicy implements Readvertiser.Policy {
    private static final Logger LOG = LoggerFactory.getLogger(IdentityPolicy.class);
    private static final Name LOCALHOST = Name.parse("/localhost");

    /** An identity that ends in this stands for the name before it. */
    private static final NameComponent DELEGATE = NameComponent.generic("nrd");

    private final Map<Name, Credential> signers = new HashMap<>();
    private final long cost;

    IdentityPolicy(KeyChain keys, long cost) {
        this.cost = cost;
        for (Name identity : keys.identities()) {
            try {
                boolean delegated = !identity.isEmpty() && identity.get(-1).equals(DELEGATE);
                signers.putIfAbsent(
                        delegated ? identity.prefix(-1) : identity, keys.credential(identity));
            } catch (KeyException e) {
                LOG.debug("Routes under {} are not propagated: {}", identity, e.getMessage());
            }
        }
    }

    @Override
    public Optional<Advertisement> advertisementFor(Route route) {
        Name name = route.prefix();
        if (LOCALHOST.isPrefixOf(name) || name.equals(ManagementModule.LOCALHOP)) {
            return Optional.empty();
        }
        for (int length = 0; length <= name.size(); length++) {
            Credential signer = signers.get(name.prefix(length));
            if (signer != null) {
                return Optional.of(new Advertisement(name.prefix(length), cost, signer));
            }
        }
        return Optional.empty();
    }

    /** Equal after the keys were read again, unless they changed. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof IdentityPolicy that
                && cost == that.cost
                && certificates().equals(that.certificates());
    }

    @Override
    public int hashCode() {
        return Objects.hash(cost, certificates());
    }

    private Set<Certificate> certificates() {
        return signers.values().stream().map(Credential::certificate).collect(Collectors.toSet());
    }
}
