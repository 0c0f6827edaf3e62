package org.waypost.management.rib;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.waypost.api.face.Face;
import org.waypost.api.face.FaceTable;
import org.waypost.api.management.ManagementModule;
import org.waypost.client.LazyFace;
import org.waypost.packet.Data;
import org.waypost.packet.Interest;
import org.waypost.packet.LinkHeaders;
import org.waypost.packet.Packet;
import org.waypost.security.trust.CertificateFetcher;

/** Fetches certificates: from the neighbour whose packet needs them, and else by the FIB. */
final class CertificateRequests implements CertificateFetcher {
    private static final Duration NEIGHBOUR_LIFETIME = Duration.ofSeconds(2);

    private final LazyFace face;
    private final FaceTable faces;

    CertificateRequests(LazyFace face, FaceTable faces) {
        this.face = face;
        this.faces = faces;
    }

    @Override
    public CompletableFuture<Data> fetch(Interest interest, Packet neededBy) {
        Optional<Face> neighbour =
                faces.find(neededBy.headers().incomingFaceId())
                        .filter(
                                from ->
                                        !from.isLocal()
                                                || ManagementModule.LOCALHOP.isPrefixOf(
                                                        neededBy.name()));
        if (neighbour.isEmpty()) {
            return face.get().express(interest);
        }
        // One after the other: both would share a PIT entry, and the Nack of one would end both.
        Interest direct =
                Interest.builder(interest.name())
                        .canBePrefix(interest.canBePrefix())
                        .lifetime(NEIGHBOUR_LIFETIME)
                        .headers(LinkHeaders.NONE.withNextHopFaceId(neighbour.get().id()))
                        .build();
        return face.get()
                .express(direct)
                .exceptionallyCompose(failure -> face.get().express(interest));
    }
}
