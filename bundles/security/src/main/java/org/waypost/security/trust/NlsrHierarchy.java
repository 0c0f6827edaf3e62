package org.waypost.security.trust;

import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.waypost.packet.Name;
import org.waypost.packet.NameComponent;
import org.waypost.packet.ValidityPeriod;
import org.waypost.security.Certificate;
import org.waypost.security.Credential;
import org.waypost.security.KeyChain;
import org.waypost.security.KeyException;
import org.waypost.security.KeyType;
import org.waypost.security.SigningKey;

/**
 * The keys of an NLSR network, in memory: a root, and for each site its key, an operator and the
 * routers. The fifth level is the key that a router makes at each start: see {@link #instance}.
 */
public final class NlsrHierarchy {
    private static final NameComponent ROUTER = NameComponent.parse("%C1.Router");
    private static final NameComponent OPERATOR = NameComponent.parse("%C1.Operator");
    private static final NameComponent NLSR = NameComponent.generic("nlsr");

    /** A router's key with those above it. */
    public record Router(Credential site, Credential operator, Credential key) {
        /** Such as {@code /ndn/paris/%C1.Router/a}. */
        public Name name() {
            return key.certificate().identity();
        }

        /** The site's, the operator's and the router's: what the router must serve. */
        public List<Certificate> certificates() {
            return List.of(site.certificate(), operator.certificate(), key.certificate());
        }

        /** A new key store with the router's key alone. */
        public KeyChain keyChain() {
            return new KeyChain().add(key);
        }
    }

    private final Credential root;
    private final ValidityPeriod validity;
    private final Instant now;
    private final SecureRandom random;
    private final Map<Name, Credential> authorities = new HashMap<>();
    private final Map<Name, Router> routers = new LinkedHashMap<>();
    private KeyChain stored = new KeyChain();

    /** Under an existing root, whose identity is the network's name. */
    public NlsrHierarchy(
            Credential root, ValidityPeriod validity, Instant now, SecureRandom random) {
        this.root = root;
        this.validity = validity;
        this.now = now;
        this.random = random;
    }

    /** Under a new root for a network such as {@code /ndn}. */
    public static NlsrHierarchy create(
            Name network, ValidityPeriod validity, Instant now, SecureRandom random) {
        SigningKey key = SigningKey.generate(network, KeyType.ECDSA, random);
        return new NlsrHierarchy(Credential.selfSigned(key, validity, now), validity, now, random);
    }

    /**
     * Goes on with the root, site and operator keys that a store has, and makes the missing ones.
     * {@link #router} refuses to build on one that is expired or does not fit its issuer.
     */
    public static NlsrHierarchy continuing(
            KeyChain store, Name network, ValidityPeriod validity, Instant now, SecureRandom random)
            throws KeyException {
        NlsrHierarchy hierarchy =
                store.identities().contains(network)
                        ? new NlsrHierarchy(store.credential(network), validity, now, random)
                        : create(network, validity, now, random);
        hierarchy.stored = store;
        return hierarchy;
    }

    public Credential root() {
        return root;
    }

    /**
     * The keys of {@code <network><site>/%C1.Router/<router>}, made on first use.
     *
     * @throws IllegalArgumentException for a name that the rules would not accept
     */
    public Router router(Name name) {
        Router known = routers.get(name);
        if (known != null) {
            return known;
        }
        Name siteName = siteOf(root.certificate().identity(), name);
        checkUsable(root);
        Credential site =
                authorities.computeIfAbsent(siteName, identity -> authority(root, identity));
        Credential operator =
                authorities.computeIfAbsent(
                        siteName.append(OPERATOR).append("op"),
                        identity -> authority(site, identity));
        Router router = new Router(site, operator, issue(operator, name));
        routers.put(name, router);
        return router;
    }

    public List<Router> routers() {
        return List.copyOf(routers.values());
    }

    /** A key {@code <router>/nlsr}, which signs hellos and LSAs, for 365 days from {@code now}. */
    public static Credential instance(Credential router, Instant now, SecureRandom random) {
        Name identity = router.certificate().identity().append(NLSR);
        // An hour's head start spares it from neighbours whose clocks are behind.
        ValidityPeriod validity =
                new ValidityPeriod(now.minus(Duration.ofHours(1)), now.plus(Duration.ofDays(365)));
        return router.issue(SigningKey.generate(identity, KeyType.ECDSA, random), validity, now);
    }

    /** The rules for hellos, LSAs and certificates, with this root as the anchor. */
    public TrustSchema schema() {
        return NlsrRules.schema(root.certificate());
    }

    /**
     * The {@code security} section of nlsr.conf, for a directory that holds {@code root.cert},
     * {@code site.cert}, {@code operator.cert} and {@code router.cert}.
     */
    public static String securitySection() {
        return NlsrRules.securitySection();
    }

    private Credential authority(Credential issuer, Name identity) {
        if (!stored.identities().contains(identity)) {
            return issue(issuer, identity);
        }
        try {
            Credential found = stored.credential(identity);
            checkUsable(found);
            if (!found.certificate().isSignedBy(issuer.certificate())) {
                throw new KeyException(found + " is not signed by " + issuer);
            }
            return found;
        } catch (KeyException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }

    private void checkUsable(Credential authority) {
        if (authority.key().publicKey().type() != KeyType.ECDSA) {
            throw new IllegalArgumentException(
                    authority + " is not an ECDSA key, as the rules ask");
        }
        // A hierarchy may be made for the past on purpose, to test expiry.
        Instant needed = Collections.min(List.of(now, validity.notAfter())).minusSeconds(1);
        if (authority.certificate().validity().notAfter().isBefore(needed)) {
            throw new IllegalArgumentException(authority + " has expired; renew it first");
        }
    }

    private Credential issue(Credential issuer, Name identity) {
        return issuer.issue(SigningKey.generate(identity, KeyType.ECDSA, random), validity, now);
    }

    private static Name siteOf(Name network, Name router) {
        List<NameComponent> components = new ArrayList<>();
        components.addAll(router.components());
        int marker = components.indexOf(ROUTER);
        if (!network.isPrefixOf(router)
                || marker <= network.size()
                || marker == router.size() - 1) {
            throw new IllegalArgumentException(
                    "%s is not of the form %s/<site>/%s/<router>"
                            .formatted(router, network, ROUTER));
        }
        components.remove(marker);
        for (NameComponent component : components) {
            if (component.toString().matches("KEY|nlsr|INFO|LSA|%C1.Router|%C1.Operator")) {
                throw new IllegalArgumentException(
                        "%s cannot have the component %s, which the trust rules look for"
                                .formatted(router, component));
            }
        }
        return router.prefix(marker);
    }
}
