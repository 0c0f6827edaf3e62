package org.waypost.security.trust;

import static org.waypost.security.trust.ChainChecks.badSignature;
import static org.waypost.security.trust.ChainChecks.certificateIn;
import static org.waypost.security.trust.ChainChecks.checkDates;
import static org.waypost.security.trust.ChainChecks.checkLength;
import static org.waypost.security.trust.ChainChecks.signatureOf;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.waypost.api.Cancellable;
import org.waypost.api.EventLoop;
import org.waypost.api.RouterRuntime;
import org.waypost.api.limit.Quota;
import org.waypost.api.limit.Turns;
import org.waypost.api.limit.Weight;
import org.waypost.packet.Data;
import org.waypost.packet.Interest;
import org.waypost.packet.Name;
import org.waypost.packet.Packet;
import org.waypost.packet.PacketSignature;
import org.waypost.packet.SignatureInfo;
import org.waypost.security.Certificate;
import org.waypost.security.KeyNames;

/**
 * Validates packets by a trust schema, fetching certificates as needed. Make and call it on the
 * control loop, where its futures complete too: at once if nothing has to be fetched and no earlier
 * Interest of the face awaits its turn, and never exceptionally.
 */
public final class Validator implements AutoCloseable {

    record Limits(int waiting, int waitingPerFace, int certificates, int keys, int commands) {
        private static final int RESERVED = 8;
        static final Limits DEFAULT =
                new Limits(
                        Weight.affordable(8192),
                        Weight.affordable(8192) / 2,
                        Weight.affordable(32_768),
                        1000,
                        65_536);

        /** With a reserve as large again, unless a face's share is too small to need one. */
        Quota<Long> byFace(int factor) {
            long total = (long) factor * waiting;
            long perFace = (long) factor * waitingPerFace;
            return new Quota<>(total, perFace, perFace < 2 * RESERVED ? 0 : RESERVED, total);
        }
    }

    private final EventLoop loop;
    private final Executor background;
    private final Limits limits;
    private final @Nullable Fetches fetches;
    private final VerifiedCache verified;
    private final ReplayGuard replays;
    private final Set<Certificate> addedAnchors = new LinkedHashSet<>();
    private final Map<Name, List<Certificate>> knownByKey = new LinkedHashMap<>();
    private final Set<Validation> waiting = new LinkedHashSet<>();
    private final Quota<Long> waitingPackets;
    private final Quota<Long> unverifiedCertificates;
    private final Turns<Long> turns;
    private final Map<Long, Integer> turnsDueByFace = new HashMap<>();
    private TrustSchema schema;
    private Anchors anchors;
    private boolean closed;

    /** A validator that fetches nothing: it has its anchors and {@link #addKnown} to go by. */
    public Validator(RouterRuntime runtime, TrustSchema schema) {
        this(runtime, schema, null, Limits.DEFAULT);
    }

    public Validator(RouterRuntime runtime, TrustSchema schema, CertificateFetcher fetcher) {
        this(runtime, schema, fetcher, Limits.DEFAULT);
    }

    Validator(
            RouterRuntime runtime,
            TrustSchema schema,
            @Nullable CertificateFetcher fetcher,
            Limits limits) {
        this.loop = runtime.control();
        this.background = runtime.background();
        this.limits = limits;
        this.waitingPackets = limits.byFace(1);
        this.unverifiedCertificates = limits.byFace(2);
        this.turns = new Turns<>(loop);
        this.fetches = fetcher == null ? null : new Fetches(loop, fetcher);
        this.verified = new VerifiedCache(limits.certificates());
        this.replays = new ReplayGuard(limits.keys(), limits.commands());
        this.schema = schema;
        this.anchors = new Anchors(schema, loop, background, this::dropOrphans);
    }

    public CompletableFuture<Verdict> validate(Data data) {
        return new Validation(data).start();
    }

    /**
     * Validates a signed Interest of either form, and refuses replays. Only one that passes is
     * remembered. Even where any signer is allowed it must be signed, with a time near ours.
     */
    public CompletableFuture<Verdict> validate(Interest interest) {
        return new Validation(interest).startInOrder();
    }

    /**
     * Changes rules and anchors, as after a reload. Verified certificates are dropped, but need no
     * second fetch; waiting validations go on under the new schema; what was added and accepted is
     * remembered.
     */
    public void setSchema(TrustSchema newSchema) {
        if (closed) {
            return;
        }
        schema = newSchema;
        anchors.close();
        anchors = new Anchors(schema, loop, background, this::dropOrphans);
        addedAnchors.forEach(anchors::add);
        verified.all(now()).forEach(this::addKnown);
        verified.dropIf(entry -> true);
    }

    public void addAnchor(Certificate anchor) {
        addedAnchors.add(anchor);
        anchors.add(anchor);
    }

    /**
     * Withdraws an anchor that is not refreshed from disk, and all that was verified through it.
     */
    public void removeAnchor(Certificate anchor) {
        addedAnchors.remove(anchor);
        anchors.remove(anchor);
    }

    public List<Certificate> anchors() {
        return anchors.all();
    }

    /** Spares the fetching of a certificate. It is not trusted until its chain is verified. */
    public void addKnown(Certificate certificate) {
        List<Certificate> earlier = knownByKey.getOrDefault(certificate.keyName(), List.of());
        knownByKey.put(
                certificate.keyName(),
                Stream.concat(Stream.of(certificate), earlier.stream())
                        .distinct()
                        .limit(4)
                        .toList());
        if (knownByKey.size() > limits.certificates()) {
            knownByKey.remove(knownByKey.keySet().iterator().next());
        }
    }

    /** The anchor or verified certificate, valid now, with this key name or certificate name. */
    public Optional<Certificate> find(Name name) {
        return findTrusted(name, now()).map(Trusted::certificate);
    }

    /** The verified certificates, without the anchors. */
    public List<Certificate> verifiedCertificates() {
        return verified.all(now());
    }

    public Cancellable observe(CertificateObserver observer) {
        return verified.observe(observer);
    }

    /** Stops the timers, and refuses waiting and later validations. */
    @Override
    public void close() {
        closed = true;
        anchors.close();
        if (fetches != null) {
            fetches.close();
        }
        List.copyOf(waiting).forEach(validation -> validation.finish(closing().verdict()));
    }

    private static Refusal closing() {
        return new Refusal(Failure.CLOSED, "the validator was closed");
    }

    private void dropOrphans() {
        verified.dropIf(entry -> !anchors.contains(entry.anchor()));
    }

    private Instant now() {
        // Validity is given in whole seconds, and its last second counts.
        return Instant.ofEpochSecond(Math.floorDiv(loop.currentTimeMillis(), 1000));
    }

    private Optional<Trusted> findTrusted(Name locator, Instant now) {
        return findValid(anchors.ofKey(locator), locator, now)
                .map(Trusted::anchor)
                .or(() -> verified.find(locator, now));
    }

    private static Optional<Certificate> findValid(
            List<Certificate> all, Name locator, Instant now) {
        return all.stream()
                .filter(each -> each.isNamedBy(locator) && each.validity().contains(now))
                .findFirst();
    }

    /**
     * One packet's way to its verdict. After each fetch it walks the chain anew, so it always sees
     * today's schema, anchors and time; signatures are checked only once an anchor is reached.
     */
    private final class Validation {
        private final CompletableFuture<Verdict> result = new CompletableFuture<>();
        private final Map<Name, Certificate> fetched = new HashMap<>();
        private final Packet packet;
        private final long face;
        private boolean sharesFetches = true;
        private boolean usedOthersFetch;
        private int fetchedWeight;

        Validation(Packet packet) {
            this.packet = packet;
            this.face = packet.headers().incomingFaceId();
        }

        CompletableFuture<Verdict> start() {
            try {
                advance();
            } catch (Refusal refusal) {
                refuse(refusal);
            }
            return result;
        }

        /** A command that overtook earlier ones of its face would make replays of them. */
        CompletableFuture<Verdict> startInOrder() {
            if (closed || !turnsDueByFace.containsKey(face)) {
                return start();
            }
            try {
                joinWaiting();
                inTurn(this::start);
            } catch (Refusal refusal) {
                finish(refusal.verdict());
            }
            return result;
        }

        private void inTurn(Runnable step) {
            turnsDueByFace.merge(face, 1, Integer::sum);
            turns.add(
                    face,
                    () -> {
                        try {
                            if (!result.isDone()) {
                                step.run();
                            }
                        } finally {
                            turnsDueByFace.computeIfPresent(
                                    face, (same, due) -> due > 1 ? due - 1 : null);
                        }
                    });
        }

        private void advance() throws Refusal {
            if (closed) {
                throw closing();
            }
            if (schema.acceptsAny() && packet instanceof Data) {
                finish(new Verdict(null, "", List.of()));
                return;
            }
            PacketSignature signature = signatureOf(packet);
            boolean isDigest = signature.info().type() == SignatureInfo.DIGEST_SHA256;
            if (packet instanceof Interest interest) {
                ReplayGuard.checkClock(signature, loop.currentTimeMillis());
                if (!schema.acceptsAny() && !interest.hasValidParametersDigest()) {
                    throw new Refusal(Failure.MALFORMED, "the parameters digest is wrong");
                }
            }
            if (schema.acceptsAny()) {
                if (!isDigest && signature.info().keyName().isEmpty()) {
                    throw new Refusal(Failure.MALFORMED, "the signature has no KeyLocator name");
                }
                accept(signature, List.of());
                return;
            }
            schema.check(packet instanceof Interest, signature);
            if (!isDigest) {
                climb(signature);
            } else if (signature.isValidDigest()) {
                accept(signature, List.of());
            } else {
                throw badSignature(signature.signedName(), "its digest");
            }
        }

        private void climb(PacketSignature signature) throws Refusal {
            Instant now = now();
            Deque<Certificate> unverified = new ArrayDeque<>();
            Name locator = Rule.locatorOf(signature);
            Optional<Trusted> trusted = findTrusted(locator, now);
            while (trusted.isEmpty()) {
                Optional<Certificate> next = atHand(locator, now);
                if (next.isEmpty()) {
                    fetch(locator, now);
                    return;
                }
                locator = admit(next.get(), unverified, now);
                trusted = findTrusted(locator, now);
            }
            Trusted issuer = trusted.get();
            checkLength(issuer.chain().size() + unverified.size());
            for (Certificate certificate : unverified) {
                if (!certificate.isSignedBy(issuer.certificate())) {
                    throw badSignature(certificate.name(), "the key of " + issuer.certificate());
                }
                issuer = issuer.extendedTo(certificate);
                verified.add(issuer);
                if (fetches != null) {
                    // Or later commands would overtake those that wait for a second copy.
                    fetches.supply(certificate);
                }
            }
            if (!issuer.certificate().verifies(signature)) {
                throw badSignature(signature.signedName(), "the key of " + issuer.certificate());
            }
            accept(signature, issuer.chain());
        }

        private Optional<Certificate> atHand(Name locator, Instant now) {
            return Optional.ofNullable(fetched.get(locator))
                    .or(() -> findValid(known(locator), locator, now));
        }

        private List<Certificate> known(Name locator) {
            return KeyNames.keyOf(locator).map(knownByKey::get).orElse(List.of());
        }

        /** Checks all of a certificate but its signature, and returns the locator of its issuer. */
        private Name admit(Certificate certificate, Deque<Certificate> unverified, Instant now)
                throws Refusal {
            checkDates(certificate, now);
            PacketSignature signature = signatureOf(certificate.data());
            if (signature.info().type() == SignatureInfo.DIGEST_SHA256) {
                throw new Refusal(
                        Failure.WRONG_SIGNER,
                        "certificate " + certificate + " has only a digest, which anyone can make");
            }
            Name issuer = Rule.locatorOf(signature);
            if (unverified.contains(certificate)
                    || (certificate.isNamedBy(issuer) && findTrusted(issuer, now).isEmpty())) {
                throw new Refusal(
                        Failure.UNKNOWN_SIGNER,
                        "the chain ends at " + certificate + ", which is not a trust anchor");
            }
            schema.check(false, signature);
            unverified.push(certificate);
            checkLength(unverified.size() + 1);
            return issuer;
        }

        private void fetch(Name locator, Instant now) throws Refusal {
            boolean canFetch = fetches != null && schema.allowsChains();
            for (Certificate outdated : anchors.ofKey(locator)) {
                if (outdated.isNamedBy(locator)) {
                    checkDates(outdated, now);
                }
            }
            for (Certificate outdated : known(locator)) {
                // For a key name the network may have a newer certificate.
                if (canFetch ? outdated.name().equals(locator) : outdated.isNamedBy(locator)) {
                    checkDates(outdated, now);
                }
            }
            if (fetches == null || !canFetch) {
                throw new Refusal(
                        Failure.UNKNOWN_SIGNER, locator + " is not a trusted certificate");
            }
            joinWaiting();
            fetches.fetch(
                    locator,
                    sharesFetches ? Fetches.SHARED : face,
                    packet,
                    // One certificate can end the wait of thousands, each with a signature to
                    // check.
                    (data, askedFor) -> inTurn(() -> resume(locator, data, askedFor)));
        }

        private void joinWaiting() throws Refusal {
            if (!waiting.contains(this)) {
                if (!waitingPackets.tryTake(face, Weight.of(packet))) {
                    throw new Refusal(
                            Failure.LIMIT, "too many packets are waiting for certificates");
                }
                waiting.add(this);
            }
        }

        @SuppressWarnings("ReferenceEquality") // Equal packets may wait side by side.
        private void resume(Name locator, @Nullable Data data, Packet askedFor) {
            usedOthersFetch |= askedFor.headers().incomingFaceId() != face;
            try {
                // It may have come another way meanwhile.
                if (findTrusted(locator, now()).isEmpty() && atHand(locator, now()).isEmpty()) {
                    fetched.put(locator, certificateIn(data, locator));
                    if (data != null && askedFor == packet) {
                        makeRoomFor(data);
                    }
                }
                advance();
            } catch (Refusal refusal) {
                refuse(refusal);
            }
        }

        /** Those that share a fetch share its Data, so only the first of them pays. */
        private void makeRoomFor(Data certificate) throws Refusal {
            int weight = Weight.of(certificate);
            if (!unverifiedCertificates.tryTake(face, weight)) {
                throw new Refusal(
                        Failure.LIMIT, "too many certificates are waiting for their issuers'");
            }
            fetchedWeight += weight;
        }

        private void accept(PacketSignature signature, List<Certificate> chain) throws Refusal {
            if (packet instanceof Interest && chain.isEmpty()) {
                replays.acceptFromAnyone(signature, loop.currentTimeMillis());
            } else if (packet instanceof Interest) {
                replays.acceptFrom(chain.get(0).keyName(), signature, loop.currentTimeMillis());
            }
            finish(new Verdict(null, "", chain));
        }

        private void refuse(Refusal refusal) {
            if (usedOthersFetch && sharesFetches) {
                // A silent or lying neighbour must not spoil what came from another.
                sharesFetches = false;
                fetched.clear();
                start();
            } else {
                finish(refusal.verdict());
            }
        }

        private void finish(Verdict verdict) {
            if (waiting.remove(this)) {
                waitingPackets.giveBack(face, Weight.of(packet));
                unverifiedCertificates.giveBack(face, fetchedWeight);
            }
            result.complete(verdict);
        }
    }
}
