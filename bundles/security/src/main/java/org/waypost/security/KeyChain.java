package org.waypost.security;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.waypost.api.config.Suggestions;
import org.waypost.packet.Name;
import org.waypost.packet.Signer;

/**
 * Identities, their keys and the keys' certificates, in memory, each level with one default: the
 * first added. {@link NdnsecStore#read()} gives one too. Safe on any thread, and never blocks.
 */
public final class KeyChain {
    private final Map<Name, Key> keys = new LinkedHashMap<>();
    private final Map<Name, Name> defaultKeys = new LinkedHashMap<>();
    private @Nullable Name defaultIdentity;

    private static final class Key {
        /** The default comes first. */
        final List<Certificate> certificates = new ArrayList<>();

        @Nullable SigningKey secret;
        String whyNoSecret = "";
    }

    /** Adds a key, and makes this certificate its default. */
    public synchronized KeyChain add(Credential credential) {
        Key key = keyNamed(credential.key().name());
        key.secret = credential.key();
        key.certificates.removeIf(old -> old.name().equals(credential.certificate().name()));
        key.certificates.add(0, credential.certificate());
        return this;
    }

    synchronized void addKey(
            Name name, List<Certificate> certificates, @Nullable SigningKey secret, String whyNot) {
        Key key = keyNamed(name);
        key.certificates.addAll(certificates);
        key.secret = secret;
        key.whyNoSecret = whyNot;
    }

    synchronized void setDefaultIdentity(@Nullable Name identity) {
        defaultIdentity = identity;
    }

    private Key keyNamed(Name name) {
        if (keys.isEmpty()) {
            defaultIdentity = name.prefix(-2);
        }
        defaultKeys.putIfAbsent(name.prefix(-2), name);
        return keys.computeIfAbsent(name, unused -> new Key());
    }

    /** The identities that have a key. */
    public synchronized List<Name> identities() {
        return List.copyOf(defaultKeys.keySet());
    }

    public synchronized Optional<Name> defaultIdentity() {
        return Optional.ofNullable(defaultIdentity);
    }

    /** An identity's key names, the default first. */
    public synchronized List<Name> keys(Name identity) {
        return keys.keySet().stream().filter(key -> key.prefix(-2).equals(identity)).toList();
    }

    /** A key's certificates, the default first. */
    public synchronized List<Certificate> certificates(Name keyName) {
        Key key = keys.get(keyName);
        return key == null ? List.of() : List.copyOf(key.certificates);
    }

    /** The default certificate of an identity or key, or the certificate with this name. */
    public synchronized Certificate certificate(Name name) throws KeyException {
        Name keyName = defaultKeys.getOrDefault(name, name);
        if (keys.containsKey(keyName)) {
            return certificates(keyName).stream()
                    .findFirst()
                    .orElseThrow(() -> new KeyException("key " + keyName + " has no certificate"));
        }
        for (Certificate certificate : certificates(KeyNames.keyOf(name).orElse(name))) {
            if (certificate.isNamedBy(name)) {
                return certificate;
            }
        }
        List<String> known = identities().stream().map(Name::toString).toList();
        throw new KeyException(
                "the key store has no identity, key or certificate %s.%s"
                        .formatted(name, Suggestions.didYouMean(name.toString(), known)));
    }

    /** The signer for an identity, key or certificate; the failure says what is missing. */
    public synchronized Credential credential(Name name) throws KeyException {
        Certificate certificate = certificate(name);
        Key key = Objects.requireNonNull(keys.get(certificate.keyName()));
        if (key.secret == null) {
            throw new KeyException(
                    "the private key of %s cannot be used: %s"
                            .formatted(certificate.keyName(), key.whyNoSecret));
        }
        return Credential.of(key.secret, certificate);
    }

    /** The default identity's signer, or the digest if there is none that works. */
    public synchronized Signer defaultSigner() {
        try {
            return defaultIdentity == null ? Signer.DIGEST : credential(defaultIdentity);
        } catch (KeyException e) {
            return Signer.DIGEST;
        }
    }
}
