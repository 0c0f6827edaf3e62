package org.waypost.packet;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Makes a Data packet. */
public final class DataBuilder {
    private final Name name;
    private long contentType = Data.BLOB;
    private long freshnessMillis;
    private @Nullable NameComponent finalBlockId;
    private byte @Nullable [] content;

    DataBuilder(Name name) {
        this.name = name;
    }

    public DataBuilder contentType(long type) {
        contentType = type;
        return this;
    }

    public DataBuilder freshness(Duration period) {
        freshnessMillis = period.toMillis();
        return this;
    }

    public DataBuilder finalBlockId(NameComponent component) {
        finalBlockId = component;
        return this;
    }

    public DataBuilder content(byte[] bytes) {
        content = bytes.clone();
        return this;
    }

    public Data sign(Signer signer) {
        return sign(signer, signer.info());
    }

    /** Signs with exactly this SignatureInfo, as a certificate's validity period needs. */
    public Data sign(Signer signer, SignatureInfo info) {
        TlvWriter meta = new TlvWriter();
        if (contentType != Data.BLOB) {
            meta.number(Tlv.CONTENT_TYPE, contentType);
        }
        if (freshnessMillis != 0) {
            meta.number(Tlv.FRESHNESS_PERIOD, freshnessMillis);
        }
        if (finalBlockId != null) {
            meta.bytes(Tlv.FINAL_BLOCK_ID, finalBlockId.encode());
        }
        TlvWriter out = new TlvWriter().name(name).nested(Tlv.META_INFO, meta);
        if (content != null) {
            out.bytes(Tlv.CONTENT, content);
        }
        out.raw(info.encode(Tlv.SIGNATURE_INFO));
        out.bytes(Tlv.SIGNATURE_VALUE, signer.sign(out.toByteArray()));
        return Data.ofOwnWire(out.wrap(Tlv.DATA), LinkHeaders.NONE);
    }
}
