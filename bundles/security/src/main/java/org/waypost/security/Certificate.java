package org.waypost.security;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.waypost.packet.Data;
import org.waypost.packet.LinkHeaders;
import org.waypost.packet.MalformedPacketException;
import org.waypost.packet.Name;
import org.waypost.packet.PacketSignature;
import org.waypost.packet.Tlv;
import org.waypost.packet.TlvReader;
import org.waypost.packet.ValidityPeriod;
import org.waypost.security.internal.KeyFiles;

/** A Data packet in the form of a certificate. Having one says nothing of whether to trust it. */
public final class Certificate {
    static final int ADDITIONAL_DESCRIPTION = 258;
    static final int DESCRIPTION_ENTRY = 512;
    static final int DESCRIPTION_KEY = 513;
    static final int DESCRIPTION_VALUE = 514;

    private final Data data;
    private final PacketSignature signature;
    private final ValidityPeriod validity;

    /** Parsed on first use, which for a stranger's certificate is after its signature passed. */
    private volatile @Nullable VerifyingKey publicKey;

    private Certificate(Data data, PacketSignature signature, ValidityPeriod validity) {
        this.data = data;
        this.signature = signature;
        this.validity = validity;
    }

    /** Checks the form of a packet. The public key is checked by {@link #publicKey()}. */
    public static Certificate of(Data data) throws KeyException {
        String refusal = data.name() + " is not a certificate: ";
        if (!KeyNames.isCertificateName(data.name())) {
            throw new KeyException(
                    refusal + "its name does not end in /KEY/<key id>/<issuer id>/<version>");
        }
        if (data.contentType() != Data.KEY) {
            throw new KeyException(refusal + "its ContentType is not KEY");
        }
        if (data.wire().length > Tlv.MAX_PACKET_SIZE) {
            throw new KeyException(refusal + "it is larger than a packet may be");
        }
        try {
            PacketSignature signature = data.signature();
            return new Certificate(
                    data.withHeaders(LinkHeaders.NONE),
                    signature,
                    signature
                            .info()
                            .validity()
                            .orElseThrow(
                                    () -> new KeyException(refusal + "it has no validity period")));
        } catch (MalformedPacketException e) {
            throw new KeyException(refusal + e.getMessage());
        }
    }

    /** Reads a file's content, base64 in any Unicode encoding or raw TLV, and checks the key. */
    public static Certificate parse(byte[] content) throws KeyException {
        try {
            Certificate certificate = of(Data.decode(KeyFiles.tlv(content, Tlv.DATA)));
            certificate.publicKey();
            return certificate;
        } catch (MalformedPacketException e) {
            throw new KeyException(
                    "is cut short, damaged or more than one certificate: " + e.getMessage());
        }
    }

    /** Blocks on the disk. A failure's message starts with the path. */
    public static Certificate read(Path file) throws KeyException {
        return KeyFiles.read(file, Certificate::parse);
    }

    /** Starts a certificate for a key named {@code <identity>/KEY/<key id>}. */
    public static CertificateBuilder builder(Name keyName, VerifyingKey key) {
        return new CertificateBuilder(keyName, key);
    }

    /** The packet, without link headers. */
    public Data data() {
        return data;
    }

    public Name name() {
        return data.name();
    }

    public Name keyName() {
        return name().prefix(-2);
    }

    public Name identity() {
        return name().prefix(-4);
    }

    public ValidityPeriod validity() {
        return validity;
    }

    /** The KeyLocator: the issuer's key or certificate. */
    public Optional<Name> issuer() {
        return signature.info().keyName();
    }

    public VerifyingKey publicKey() throws KeyException {
        VerifyingKey parsed = publicKey;
        if (parsed == null) {
            parsed = VerifyingKey.decode(data.content());
            publicKey = parsed;
        }
        return parsed;
    }

    /** Whether a KeyLocator means this certificate: it is its name, or that cut down to the key. */
    public boolean isNamedBy(Name locator) {
        return locator.size() >= name().size() - 2 && locator.isPrefixOf(name());
    }

    /** Whether this certificate's key made a signature. Dates and names are not looked at. */
    public boolean verifies(PacketSignature other) {
        try {
            return publicKey().verifies(other);
        } catch (KeyException e) {
            return false;
        }
    }

    public boolean isSignedBy(Certificate issuer) {
        return issuer.verifies(signature);
    }

    /** The AdditionalDescription; empty if absent or malformed. The text is not safe to print. */
    public Map<String, String> description() {
        Map<String, String> entries = new LinkedHashMap<>();
        TlvReader entry =
                new TlvReader(signature.info().value(ADDITIONAL_DESCRIPTION).orElse(new byte[0]));
        try {
            while (entry.hasNext()) {
                TlvReader field = entry.expect(DESCRIPTION_ENTRY).children();
                entries.put(
                        field.expect(DESCRIPTION_KEY).text(),
                        field.expect(DESCRIPTION_VALUE).text());
            }
            return entries;
        } catch (MalformedPacketException e) {
            return Map.of();
        }
    }

    /** The content of a certificate file. */
    public String toBase64() {
        return KeyFiles.toBase64(data.wire());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Certificate that && data.equals(that.data);
    }

    @Override
    public int hashCode() {
        return data.hashCode();
    }

    @Override
    public String toString() {
        return name().toString();
    }
}
