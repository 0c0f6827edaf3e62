package org.waypost.security;

import java.math.BigInteger;
import java.security.SecureRandom;
import org.bouncycastle.asn1.sec.SECObjectIdentifiers;
import org.bouncycastle.crypto.CryptoException;
import org.bouncycastle.crypto.generators.ECKeyPairGenerator;
import org.bouncycastle.crypto.generators.RSAKeyPairGenerator;
import org.bouncycastle.crypto.params.AsymmetricKeyParameter;
import org.bouncycastle.crypto.params.ECKeyGenerationParameters;
import org.bouncycastle.crypto.params.ECPrivateKeyParameters;
import org.bouncycastle.crypto.params.ECPublicKeyParameters;
import org.bouncycastle.crypto.params.Ed25519PrivateKeyParameters;
import org.bouncycastle.crypto.params.RSAKeyGenerationParameters;
import org.bouncycastle.crypto.params.RSAKeyParameters;
import org.bouncycastle.crypto.params.RSAPrivateCrtKeyParameters;
import org.bouncycastle.math.ec.FixedPointCombMultiplier;
import org.waypost.packet.Name;
import org.waypost.packet.NameComponent;
import org.waypost.packet.SignatureInfo;
import org.waypost.packet.Signer;

/** A named private key. As a signer it puts the key's name in the KeyLocator. */
public final class SigningKey implements Signer {
    private static final int RSA_BITS = 2048;
    private static final int RSA_PRIME_CERTAINTY = 112;
    private static final int KEY_ID_BYTES = 8;

    private final Name name;
    private final AsymmetricKeyParameter key;
    private final VerifyingKey publicKey;

    private SigningKey(Name name, AsymmetricKeyParameter key) {
        this.name = name.compact();
        this.key = key;
        this.publicKey = new VerifyingKey(publicPartOf(key));
    }

    /** A new key named {@code <identity>/KEY/<random id>}. */
    public static SigningKey generate(Name identity, KeyType type, SecureRandom random) {
        byte[] keyId = new byte[KEY_ID_BYTES];
        random.nextBytes(keyId);
        return new SigningKey(
                identity.append(KeyNames.KEY).append(NameComponent.generic(keyId)),
                newKey(type, random));
    }

    /** Reads an unencrypted DER key: PKCS#8, SEC1 or PKCS#1. */
    public static SigningKey decode(Name keyName, byte[] der) throws KeyException {
        if (!KeyNames.isKeyName(keyName)) {
            throw new KeyException(keyName + " is not a key name, <identity>/KEY/<key id>");
        }
        AsymmetricKeyParameter key = KeyCodec.decodePrivate(der);
        try {
            SigningKey decoded = new SigningKey(keyName, key);
            if (key instanceof RSAKeyParameters) {
                // Its numbers are redundant, and signing fails if they disagree.
                decoded.sign(new byte[0]);
            }
            return decoded;
        } catch (RuntimeException e) {
            throw new KeyException("the private key is damaged");
        }
    }

    private static AsymmetricKeyParameter newKey(KeyType type, SecureRandom random) {
        return switch (type) {
            case ECDSA -> {
                ECKeyPairGenerator generator = new ECKeyPairGenerator();
                generator.init(
                        new ECKeyGenerationParameters(
                                KeyCodec.curve(SECObjectIdentifiers.secp256r1), random));
                yield generator.generateKeyPair().getPrivate();
            }
            case RSA -> {
                RSAKeyPairGenerator generator = new RSAKeyPairGenerator();
                generator.init(
                        new RSAKeyGenerationParameters(
                                BigInteger.valueOf(65537), random, RSA_BITS, RSA_PRIME_CERTAINTY));
                yield generator.generateKeyPair().getPrivate();
            }
            case ED25519 -> new Ed25519PrivateKeyParameters(random);
        };
    }

    private static AsymmetricKeyParameter publicPartOf(AsymmetricKeyParameter key) {
        if (key instanceof ECPrivateKeyParameters ec) {
            return new ECPublicKeyParameters(
                    new FixedPointCombMultiplier().multiply(ec.getParameters().getG(), ec.getD()),
                    ec.getParameters());
        }
        if (key instanceof RSAPrivateCrtKeyParameters rsa) {
            return new RSAKeyParameters(false, rsa.getModulus(), rsa.getPublicExponent());
        }
        return ((Ed25519PrivateKeyParameters) key).generatePublicKey();
    }

    /** {@code <identity>/KEY/<key id>}. */
    public Name name() {
        return name;
    }

    public Name identity() {
        return name.prefix(-2);
    }

    public VerifyingKey publicKey() {
        return publicKey;
    }

    @Override
    public SignatureInfo info() {
        return SignatureInfo.of(publicKey.type().signatureType()).withKeyName(name);
    }

    @Override
    public byte[] sign(byte[] covered) {
        var signer = VerifyingKey.algorithm(publicKey.type());
        signer.init(true, key);
        signer.update(covered, 0, covered.length);
        try {
            return signer.generateSignature();
        } catch (CryptoException e) {
            throw new IllegalStateException("key " + name + " cannot sign", e);
        }
    }

    byte[] encodePkcs8() {
        return KeyCodec.encodePrivate(key, false);
    }

    byte[] encodeForKeyFile() {
        return KeyCodec.encodePrivate(key, true);
    }

    @Override
    public String toString() {
        return name.toString();
    }
}
