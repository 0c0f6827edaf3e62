package org.waypost.console.file;

import java.time.Duration;
import org.waypost.client.FetchException;
import org.waypost.packet.Data;
import org.waypost.packet.MalformedPacketException;
import org.waypost.packet.Name;
import org.waypost.packet.NameComponent;
import org.waypost.packet.Signer;
import org.waypost.packet.Tlv;
import org.waypost.packet.TlvReader;

/** Version discovery: a Data under {@code PREFIX/32=metadata} holds the versioned name. */
final class Metadata {
    private static final NameComponent KEYWORD = NameComponent.keyword("metadata");
    private static final Duration FRESHNESS = Duration.ofMillis(10);

    private Metadata() {}

    static Name under(Name prefix) {
        return prefix.append(KEYWORD);
    }

    static boolean isVersioned(Name name) {
        return !name.isEmpty() && name.get(-1).asVersion().isPresent();
    }

    static Data announce(Name versioned, long unixMillis) {
        Name name =
                under(versioned.prefix(-1))
                        .append(NameComponent.version(unixMillis))
                        .append(NameComponent.segment(0));
        return Data.builder(name)
                .freshness(FRESHNESS)
                .content(versioned.encode())
                .sign(Signer.DIGEST);
    }

    static Name read(Data metadata) {
        try {
            return new TlvReader(metadata.content()).expect(Tlv.NAME).name();
        } catch (MalformedPacketException e) {
            throw new FetchException(
                    FetchException.Kind.INVALID, metadata.name() + " holds no name");
        }
    }
}
