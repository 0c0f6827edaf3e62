package org.waypost.routing.nlsr;

import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.packet.Name;
import org.waypost.packet.ValidityPeriod;
import org.waypost.routing.nlsr.config.NlsrNames;
import org.waypost.security.Credential;
import org.waypost.security.KeyChain;
import org.waypost.security.KeyException;
import org.waypost.security.KeyType;
import org.waypost.security.SigningKey;
import org.waypost.security.trust.NlsrHierarchy;

/** The key that signs hellos and LSAs: made at each start, and certified by the router's key. */
final class InstanceKey {
    /** How long before its end a certificate is renewed, or else warned of. */
    static final Duration NOTICE = Duration.ofDays(30);

    private static final Logger LOG = LoggerFactory.getLogger(InstanceKey.class);

    private final Name router;
    private final SecureRandom random;
    private Optional<Credential> routerKey;
    private Credential instance;
    private String problem = "";

    InstanceKey(Name router, KeyChain keys, Instant now, SecureRandom random) {
        this.router = router;
        this.random = random;
        this.routerKey = lookUp(keys);
        this.instance = issue(routerKey, router, now, random);
    }

    Credential signer() {
        return instance;
    }

    /** The router's own key, if the store has it. */
    Credential routerSigner() {
        return routerKey.orElse(instance);
    }

    /** Why the instance key is not certified by the router's. */
    Optional<String> problem() {
        return routerKey.isPresent() ? Optional.empty() : Optional.of(problem);
    }

    /** Makes a new key if the router's certificate has changed or the old one ends soon. */
    boolean renew(KeyChain keys, Instant now) {
        Optional<Credential> found = lookUp(keys).or(() -> routerKey);
        ValidityPeriod validity = instance.certificate().validity();
        if (found.map(Credential::certificate).equals(routerKey.map(Credential::certificate))
                && validity.contains(now)
                && validity.contains(now.plus(NOTICE))) {
            return false;
        }
        routerKey = found;
        instance = issue(routerKey, router, now, random);
        LOG.info("Hellos and LSAs are now signed by {}", instance.certificate());
        return true;
    }

    private Optional<Credential> lookUp(KeyChain keys) {
        try {
            return Optional.of(keys.credential(router));
        } catch (KeyException e) {
            problem = e.getMessage();
            return Optional.empty();
        }
    }

    private static Credential issue(
            Optional<Credential> issuer, Name router, Instant now, SecureRandom random) {
        return issuer.map(key -> NlsrHierarchy.instance(key, now, random))
                .orElseGet(
                        () ->
                                Credential.selfSigned(
                                        SigningKey.generate(
                                                NlsrNames.serviceOf(router), KeyType.ECDSA, random),
                                        now));
    }
}
