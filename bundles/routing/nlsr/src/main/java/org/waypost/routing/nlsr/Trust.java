package org.waypost.routing.nlsr;

import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.EventLoop;
import org.waypost.api.face.Face;
import org.waypost.api.face.FaceTable;
import org.waypost.api.table.ContentStore;
import org.waypost.client.AppFace;
import org.waypost.client.FetchException;
import org.waypost.packet.Data;
import org.waypost.packet.Interest;
import org.waypost.packet.LinkHeaders;
import org.waypost.packet.Packet;
import org.waypost.routing.nlsr.config.NlsrSettings;
import org.waypost.security.Certificate;
import org.waypost.security.trust.TrustSchema;
import org.waypost.security.trust.Validator;
import org.waypost.security.trust.Verdict;

/** Validates hellos, LSAs and commands, and fetches the certificates that they need. */
final class Trust {
    private static final Logger LOG = LoggerFactory.getLogger(Trust.class);

    /** A neighbour can pass an LSA on before it has the chain itself, which it will have soon. */
    private static final Duration FIRST_PAUSE = Duration.ofMillis(25);

    private static final int QUICK_RETRIES = 4;

    private final AppFace face;
    private final EventLoop loop;
    private final FaceTable faces;
    private final ContentStore cache;
    private final Supplier<List<Face>> neighbours;
    private final CertificateShelf shelf;
    private final Validator routing;
    private final Validator updates;
    private List<Certificate> published = List.of();
    private int turn;

    Trust(Services services, AppFace face, EventLoop loop, Supplier<List<Face>> neighbours) {
        this.face = face;
        this.loop = loop;
        this.faces = services.faces();
        this.cache = services.cache();
        this.neighbours = neighbours;
        this.shelf = new CertificateShelf(face, services.rib());
        this.routing = new Validator(services.runtime(), TrustSchema.NONE, this::fetch);
        this.updates = new Validator(services.runtime(), TrustSchema.NONE, this::fetch);
    }

    /** As in NLSR, a published certificate is a trust anchor too. */
    void configure(NlsrSettings.Security security) {
        for (Validator validator : List.of(routing, updates)) {
            published.forEach(validator::removeAnchor);
            security.published().forEach(validator::addAnchor);
        }
        published = security.published();
        routing.setSchema(security.routing());
        updates.setSchema(security.updates());
    }

    /** Serves the router's own chain from now on. To be repeated well within a day. */
    void publish(InstanceKey key) {
        published.forEach(shelf::keep);
        shelf.keep(key.routerSigner().certificate());
        shelf.keep(key.signer().certificate());
        shelf.dropUnused();
    }

    CompletableFuture<Verdict> validate(Data data) {
        return routing.validate(data)
                .thenApply(
                        verdict -> {
                            verdict.chain().forEach(shelf::keep);
                            if (!verdict.isValid()) {
                                forget(data);
                            }
                            return verdict;
                        });
    }

    CompletableFuture<Verdict> authorize(Interest command) {
        return updates.validate(command);
    }

    /** Warns of each anchor, and each certificate of the router's own chain, that ends soon. */
    void warnOfExpiry(InstanceKey key, Instant now) {
        Set<Certificate> watched = new LinkedHashSet<>(routing.anchors());
        watched.addAll(updates.anchors());
        watched.add(key.routerSigner().certificate());
        for (Certificate certificate : watched) {
            Instant end = certificate.validity().notAfter();
            if (end.isBefore(now.plus(InstanceKey.NOTICE))) {
                LOG.warn(
                        "Certificate {} {} at {}. Replace it, then reload the configuration.",
                        certificate,
                        end.isBefore(now) ? "expired" : "expires",
                        end);
            }
        }
    }

    void close() {
        routing.close();
        updates.close();
    }

    private CompletableFuture<Data> fetch(Interest interest, Packet neededBy) {
        Optional<Certificate> atHand = shelf.find(interest.name());
        // A key's name may by now stand for a newer certificate than the one on the shelf.
        if (atHand.isPresent()
                && atHand.get()
                        .validity()
                        .contains(Instant.ofEpochMilli(loop.currentTimeMillis()))) {
            return CompletableFuture.completedFuture(atHand.get().data());
        }
        CompletableFuture<Data> result = new CompletableFuture<>();
        ask(interest, neededBy, 0, result);
        return result;
    }

    private void ask(
            Interest interest, Packet neededBy, int attempt, CompletableFuture<Data> result) {
        Futures.then(
                face.express(
                        interest.withHeaders(
                                LinkHeaders.NONE.withNextHopFaceId(sourceOf(neededBy)))),
                loop,
                certificate -> {
                    // Asked for again, so the cached one has not been of use.
                    if (certificate.headers().incomingFaceId() < Face.FIRST_ORDINARY_ID) {
                        forget(certificate);
                    }
                    result.complete(certificate);
                },
                failure -> {
                    if (attempt < QUICK_RETRIES
                            && FetchException.of(failure).kind() == FetchException.Kind.NACK) {
                        loop.schedule(
                                FIRST_PAUSE.multipliedBy(1L << attempt),
                                () -> ask(interest, neededBy, attempt + 1, result));
                    } else {
                        result.completeExceptionally(failure);
                    }
                });
    }

    /** A forgery that stayed in the cache would answer every later try. */
    private void forget(Data data) {
        cache.erase(data.name(), Integer.MAX_VALUE);
    }

    /** The face to ask, or 0 to follow the FIB. */
    private long sourceOf(Packet packet) {
        Optional<Face> source =
                faces.find(packet.headers().incomingFaceId())
                        .filter(open -> open.id() >= Face.FIRST_ORDINARY_ID);
        if (packet instanceof Interest) {
            return source.filter(open -> !open.isLocal()).map(Face::id).orElse(0L);
        }
        if (source.isPresent()) {
            return source.get().id();
        }
        // The cache does not say where its Data came from.
        List<Face> candidates = neighbours.get();
        return candidates.isEmpty()
                ? 0
                : candidates.get(Math.floorMod(turn++, candidates.size())).id();
    }
}
