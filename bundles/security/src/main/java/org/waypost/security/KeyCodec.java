package org.waypost.security;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.util.List;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1Encoding;
import org.bouncycastle.asn1.ASN1Integer;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.ASN1OctetString;
import org.bouncycastle.asn1.ASN1Primitive;
import org.bouncycastle.asn1.ASN1Sequence;
import org.bouncycastle.asn1.DERNull;
import org.bouncycastle.asn1.DEROctetString;
import org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.asn1.pkcs.RSAPrivateKey;
import org.bouncycastle.asn1.pkcs.RSAPublicKey;
import org.bouncycastle.asn1.sec.ECPrivateKey;
import org.bouncycastle.asn1.sec.SECObjectIdentifiers;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;
import org.bouncycastle.asn1.x9.X9ECParameters;
import org.bouncycastle.asn1.x9.X9ObjectIdentifiers;
import org.bouncycastle.crypto.ec.CustomNamedCurves;
import org.bouncycastle.crypto.params.AsymmetricKeyParameter;
import org.bouncycastle.crypto.params.ECNamedDomainParameters;
import org.bouncycastle.crypto.params.ECPrivateKeyParameters;
import org.bouncycastle.crypto.params.ECPublicKeyParameters;
import org.bouncycastle.crypto.params.Ed25519PrivateKeyParameters;
import org.bouncycastle.crypto.util.PrivateKeyFactory;
import org.bouncycastle.crypto.util.PrivateKeyInfoFactory;
import org.bouncycastle.crypto.util.PublicKeyFactory;
import org.bouncycastle.crypto.util.SubjectPublicKeyInfoFactory;

/** The DER forms of keys. BouncyCastle reports bad DER with assorted unchecked exceptions. */
final class KeyCodec {
    private static final int SMALLEST_RSA_BITS = 1024;
    private static final int LARGEST_RSA_BITS = 8192;
    private static final ASN1ObjectIdentifier ED25519 = new ASN1ObjectIdentifier("1.3.101.112");
    private static final List<ASN1ObjectIdentifier> CURVES =
            List.of(
                    SECObjectIdentifiers.secp256r1,
                    SECObjectIdentifiers.secp384r1,
                    SECObjectIdentifiers.secp521r1,
                    SECObjectIdentifiers.secp224r1);

    private KeyCodec() {}

    /** The custom curves have the fast field arithmetic, and share their precomputed tables. */
    static ECNamedDomainParameters curve(ASN1ObjectIdentifier id) {
        return new ECNamedDomainParameters(id, CustomNamedCurves.getByOID(id));
    }

    static AsymmetricKeyParameter decodePublic(byte[] der) throws KeyException {
        try {
            SubjectPublicKeyInfo info = SubjectPublicKeyInfo.getInstance(der);
            ASN1ObjectIdentifier algorithm = checked(info.getAlgorithm());
            if (algorithm.equals(X9ObjectIdentifiers.id_ecPublicKey)) {
                ECNamedDomainParameters curve = curveOf(info.getAlgorithm());
                return new ECPublicKeyParameters(
                        curve.getCurve().decodePoint(info.getPublicKeyData().getOctets()), curve);
            }
            if (algorithm.equals(PKCSObjectIdentifiers.rsaEncryption)) {
                RSAPublicKey key = RSAPublicKey.getInstance(info.parsePublicKey());
                checkRsaSize(key.getModulus(), key.getPublicExponent());
            }
            return PublicKeyFactory.createKey(info);
        } catch (IOException | RuntimeException e) {
            throw new KeyException("the public key is damaged");
        }
    }

    /** Reads PKCS#8, or the bare SEC1 and PKCS#1 forms of an ndnsec key file. */
    static AsymmetricKeyParameter decodePrivate(byte[] der) throws KeyException {
        try {
            PrivateKeyInfo info = asPkcs8(ASN1Sequence.getInstance(der));
            ASN1ObjectIdentifier algorithm = checked(info.getPrivateKeyAlgorithm());
            if (algorithm.equals(X9ObjectIdentifiers.id_ecPublicKey)) {
                return new ECPrivateKeyParameters(
                        ECPrivateKey.getInstance(info.parsePrivateKey()).getKey(),
                        curveOf(info.getPrivateKeyAlgorithm()));
            }
            if (algorithm.equals(PKCSObjectIdentifiers.rsaEncryption)) {
                RSAPrivateKey key = RSAPrivateKey.getInstance(info.parsePrivateKey());
                checkRsaSize(key.getModulus(), key.getPublicExponent());
            }
            return PrivateKeyFactory.createKey(info);
        } catch (IOException | RuntimeException e) {
            throw new KeyException("the private key is damaged");
        }
    }

    private static PrivateKeyInfo asPkcs8(ASN1Sequence key) throws IOException {
        ASN1Encodable second = key.getObjectAt(1);
        if (second instanceof ASN1Sequence) {
            return PrivateKeyInfo.getInstance(key);
        }
        return new PrivateKeyInfo(
                second instanceof ASN1OctetString
                        ? new AlgorithmIdentifier(
                                X9ObjectIdentifiers.id_ecPublicKey,
                                ECPrivateKey.getInstance(key).getParametersObject())
                        : new AlgorithmIdentifier(
                                PKCSObjectIdentifiers.rsaEncryption, DERNull.INSTANCE),
                key);
    }

    static byte[] encodePublic(AsymmetricKeyParameter key) {
        try {
            return SubjectPublicKeyInfoFactory.createSubjectPublicKeyInfo(key)
                    .getEncoded(ASN1Encoding.DER);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** PKCS#8; if {@code bare}, only the SEC1 or PKCS#1 key within it. */
    static byte[] encodePrivate(AsymmetricKeyParameter key, boolean bare) {
        try {
            if (key instanceof Ed25519PrivateKeyParameters edwards) {
                // Version 1, without the public key, is the form that every OpenSSL reads.
                return new PrivateKeyInfo(
                                new AlgorithmIdentifier(ED25519),
                                new DEROctetString(edwards.getEncoded()))
                        .getEncoded(ASN1Encoding.DER);
            }
            PrivateKeyInfo info = PrivateKeyInfoFactory.createPrivateKeyInfo(key);
            return bare ? info.getPrivateKey().getOctets() : info.getEncoded(ASN1Encoding.DER);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static ASN1ObjectIdentifier checked(AlgorithmIdentifier identifier)
            throws KeyException {
        ASN1ObjectIdentifier id = identifier.getAlgorithm();
        if (id.equals(X9ObjectIdentifiers.id_ecPublicKey)
                || id.equals(PKCSObjectIdentifiers.rsaEncryption)
                || id.equals(ED25519)) {
            return id;
        }
        throw new KeyException("the key's algorithm " + id + " is not ECDSA, RSA or Ed25519");
    }

    /** Older ndnsec versions spell out the curve's numbers in place of its name. */
    private static ECNamedDomainParameters curveOf(AlgorithmIdentifier algorithm)
            throws KeyException {
        ASN1Primitive given = algorithm.getParameters().toASN1Primitive();
        for (ASN1ObjectIdentifier id : CURVES) {
            if (id.equals(given)
                    || (given instanceof ASN1Sequence numbers && spells(numbers, id))) {
                return curve(id);
            }
        }
        throw new KeyException("the key's curve is not P-224, P-256, P-384 or P-521");
    }

    /** The base point and its order tell the curves apart; the key must then lie on ours. */
    private static boolean spells(ASN1Sequence numbers, ASN1ObjectIdentifier id) {
        X9ECParameters known = CustomNamedCurves.getByOID(id);
        byte[] base = ASN1OctetString.getInstance(numbers.getObjectAt(3)).getOctets();
        return ASN1Integer.getInstance(numbers.getObjectAt(4)).hasValue(known.getN())
                && known.getCurve().decodePoint(base).equals(known.getG());
    }

    private static void checkRsaSize(BigInteger modulus, BigInteger exponent) throws KeyException {
        if (modulus.bitLength() < SMALLEST_RSA_BITS || modulus.bitLength() > LARGEST_RSA_BITS) {
            throw new KeyException(
                    "the RSA key has %d bits, outside %d to %d"
                            .formatted(modulus.bitLength(), SMALLEST_RSA_BITS, LARGEST_RSA_BITS));
        }
        if (exponent.bitLength() < 2 || exponent.bitLength() > Long.SIZE) {
            throw new KeyException("the RSA key's public exponent is outside 3 to 2^64");
        }
    }
}
