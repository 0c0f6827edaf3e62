package org.waypost.security;

import java.io.IOException;
import java.math.BigInteger;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Supplier;
import org.bouncycastle.asn1.ASN1Encoding;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.ASN1OctetString;
import org.bouncycastle.asn1.DERNull;
import org.bouncycastle.asn1.DEROctetString;
import org.bouncycastle.asn1.nist.NISTObjectIdentifiers;
import org.bouncycastle.asn1.pkcs.EncryptedPrivateKeyInfo;
import org.bouncycastle.asn1.pkcs.EncryptionScheme;
import org.bouncycastle.asn1.pkcs.KeyDerivationFunc;
import org.bouncycastle.asn1.pkcs.PBES2Parameters;
import org.bouncycastle.asn1.pkcs.PBKDF2Params;
import org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.crypto.BlockCipher;
import org.bouncycastle.crypto.CipherParameters;
import org.bouncycastle.crypto.Digest;
import org.bouncycastle.crypto.InvalidCipherTextException;
import org.bouncycastle.crypto.PBEParametersGenerator;
import org.bouncycastle.crypto.digests.SHA1Digest;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.crypto.digests.SHA512Digest;
import org.bouncycastle.crypto.engines.AESEngine;
import org.bouncycastle.crypto.engines.DESedeEngine;
import org.bouncycastle.crypto.generators.PKCS5S2ParametersGenerator;
import org.bouncycastle.crypto.modes.CBCBlockCipher;
import org.bouncycastle.crypto.paddings.PaddedBufferedBlockCipher;
import org.bouncycastle.crypto.params.ParametersWithIV;

/** Encrypted PKCS#8 with PBES2 (RFC 8018). */
final class KeyEncryption {
    private static final int MOST_ROUNDS = 5_000_000;
    private static final int SALT_BYTES = 16;
    private static final int AES_BLOCK_BYTES = 16;
    private static final Map<ASN1ObjectIdentifier, Integer> KEY_BITS =
            Map.of(
                    NISTObjectIdentifiers.id_aes128_CBC, 128,
                    NISTObjectIdentifiers.id_aes192_CBC, 192,
                    NISTObjectIdentifiers.id_aes256_CBC, 256,
                    PKCSObjectIdentifiers.des_EDE3_CBC, 192);
    private static final Map<ASN1ObjectIdentifier, Supplier<Digest>> HASHES =
            Map.of(
                    PKCSObjectIdentifiers.id_hmacWithSHA1, SHA1Digest::new,
                    PKCSObjectIdentifiers.id_hmacWithSHA256, SHA256Digest::new,
                    PKCSObjectIdentifiers.id_hmacWithSHA512, SHA512Digest::new);

    private KeyEncryption() {}

    static byte[] encrypt(byte[] pkcs8, char[] password, SecureRandom random, int rounds) {
        byte[] salt = new byte[SALT_BYTES];
        byte[] iv = new byte[AES_BLOCK_BYTES];
        random.nextBytes(salt);
        random.nextBytes(iv);
        var hash =
                new AlgorithmIdentifier(PKCSObjectIdentifiers.id_hmacWithSHA256, DERNull.INSTANCE);
        var scheme =
                new PBES2Parameters(
                        new KeyDerivationFunc(
                                PKCSObjectIdentifiers.id_PBKDF2,
                                new PBKDF2Params(salt, rounds, hash)),
                        new EncryptionScheme(
                                NISTObjectIdentifiers.id_aes256_CBC, new DEROctetString(iv)));
        try {
            return new EncryptedPrivateKeyInfo(
                            new AlgorithmIdentifier(PKCSObjectIdentifiers.id_PBES2, scheme),
                            crypt(true, scheme, password, pkcs8))
                    .getEncoded(ASN1Encoding.DER);
        } catch (IOException | InvalidCipherTextException | KeyException e) {
            throw new IllegalStateException("a key could not be encrypted", e);
        }
    }

    static byte[] decrypt(byte[] encrypted, char[] password) throws KeyException {
        byte[] plain;
        try {
            EncryptedPrivateKeyInfo info = EncryptedPrivateKeyInfo.getInstance(encrypted);
            AlgorithmIdentifier algorithm = info.getEncryptionAlgorithm();
            if (!algorithm.getAlgorithm().equals(PKCSObjectIdentifiers.id_PBES2)) {
                throw unsupported(algorithm.getAlgorithm());
            }
            PBES2Parameters scheme = PBES2Parameters.getInstance(algorithm.getParameters());
            plain = crypt(false, scheme, password, info.getEncryptedData());
        } catch (InvalidCipherTextException e) {
            throw wrongPassword();
        } catch (RuntimeException e) {
            throw new KeyException("the encrypted key is damaged");
        }
        try {
            // One wrong password in 256 leaves valid padding.
            PrivateKeyInfo.getInstance(plain).getPrivateKeyAlgorithm();
            return plain;
        } catch (RuntimeException e) {
            throw wrongPassword();
        }
    }

    private static byte[] crypt(boolean encrypt, PBES2Parameters scheme, char[] password, byte[] in)
            throws KeyException, InvalidCipherTextException {
        EncryptionScheme encryption = scheme.getEncryptionScheme();
        Integer bits = KEY_BITS.get(encryption.getAlgorithm());
        if (bits == null) {
            throw unsupported(encryption.getAlgorithm());
        }
        BlockCipher engine =
                encryption.getAlgorithm().equals(PKCSObjectIdentifiers.des_EDE3_CBC)
                        ? new DESedeEngine()
                        : AESEngine.newInstance();
        byte[] iv = ASN1OctetString.getInstance(encryption.getParameters()).getOctets();
        var cipher = new PaddedBufferedBlockCipher(CBCBlockCipher.newInstance(engine));
        cipher.init(
                encrypt,
                new ParametersWithIV(derive(scheme.getKeyDerivationFunc(), password, bits), iv));
        byte[] out = new byte[cipher.getOutputSize(in.length)];
        int length = cipher.processBytes(in, 0, in.length, out, 0);
        return Arrays.copyOf(out, length + cipher.doFinal(out, length));
    }

    private static CipherParameters derive(KeyDerivationFunc function, char[] password, int bits)
            throws KeyException {
        if (!function.getAlgorithm().equals(PKCSObjectIdentifiers.id_PBKDF2)) {
            throw unsupported(function.getAlgorithm());
        }
        PBKDF2Params parameters = PBKDF2Params.getInstance(function.getParameters());
        Supplier<Digest> hash = HASHES.get(parameters.getPrf().getAlgorithm());
        if (hash == null) {
            throw unsupported(parameters.getPrf().getAlgorithm());
        }
        BigInteger rounds = parameters.getIterationCount();
        if (rounds.signum() <= 0 || rounds.compareTo(BigInteger.valueOf(MOST_ROUNDS)) > 0) {
            throw new KeyException("the key's PBKDF2 rounds are outside 1 to " + MOST_ROUNDS);
        }
        var generator = new PKCS5S2ParametersGenerator(hash.get());
        generator.init(
                PBEParametersGenerator.PKCS5PasswordToUTF8Bytes(password),
                parameters.getSalt(),
                rounds.intValue());
        return generator.generateDerivedParameters(bits);
    }

    private static KeyException unsupported(ASN1ObjectIdentifier algorithm) {
        return new KeyException(
                "the key is encrypted with algorithm %s; only PBKDF2 with AES-CBC or 3DES is read"
                        .formatted(algorithm));
    }

    private static KeyException wrongPassword() {
        return new KeyException("the password is wrong");
    }
}
