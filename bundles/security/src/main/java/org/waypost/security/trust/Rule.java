package org.waypost.security.trust;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.waypost.packet.Name;
import org.waypost.packet.PacketSignature;
import org.waypost.packet.SignatureInfo;
import org.waypost.security.KeyNames;

/** Says who may sign the Data or Interests of some names. With no filter it covers every name. */
record Rule(
        String id, boolean forInterests, List<Predicate<Name>> filters, List<Checker> checkers) {
    /** The types of signature by their names in the language. */
    static final Map<String, Integer> SIGNATURE_TYPES =
            Map.of(
                    "ecdsa-sha256", SignatureInfo.SHA256_WITH_ECDSA,
                    "rsa-sha256", SignatureInfo.SHA256_WITH_RSA,
                    "ed25519", SignatureInfo.ED25519,
                    "sha256", SignatureInfo.DIGEST_SHA256);

    interface KeyCondition {
        boolean allows(Name packet, Name locator);
    }

    record Checker(int signatureType, KeyCondition key) {}

    boolean covers(boolean isInterest, Name name) {
        return isInterest == forInterests
                && (filters.isEmpty() || filters.stream().anyMatch(filter -> filter.test(name)));
    }

    void check(PacketSignature signature) throws Refusal {
        Name name = signature.signedName();
        long type = signature.info().type();
        List<Checker> fitting = checkers.stream().filter(c -> c.signatureType() == type).toList();
        if (fitting.isEmpty()) {
            String wanted =
                    checkers.stream()
                            .map(checker -> nameOf(checker.signatureType()))
                            .distinct()
                            .collect(Collectors.joining(" or "));
            throw new Refusal(
                    Failure.WRONG_SIGNER,
                    "%s is signed with %s, but rule \"%s\" asks for %s"
                            .formatted(name, nameOf(type), id, wanted));
        }
        if (type == SignatureInfo.DIGEST_SHA256) {
            return;
        }
        Name locator = locatorOf(signature);
        if (fitting.stream().noneMatch(checker -> checker.key().allows(name, locator))) {
            throw new Refusal(
                    Failure.WRONG_SIGNER,
                    "rule \"%s\" does not let %s sign %s".formatted(id, locator, name));
        }
    }

    static Name locatorOf(PacketSignature signature) throws Refusal {
        Optional<Name> locator = signature.info().keyName();
        if (locator.flatMap(KeyNames::keyOf).isEmpty()) {
            throw new Refusal(
                    Failure.MALFORMED,
                    "the KeyLocator of " + signature.signedName() + " names no key or certificate");
        }
        return locator.get();
    }

    private static String nameOf(long type) {
        return SIGNATURE_TYPES.entrySet().stream()
                .filter(entry -> entry.getValue() == type)
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse("signature type " + Long.toUnsignedString(type));
    }
}
