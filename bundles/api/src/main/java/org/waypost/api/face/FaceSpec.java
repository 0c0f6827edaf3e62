package org.waypost.api.face;

import java.time.Duration;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;

/** What a transport says of a face that it opens. Immutable: each setter returns a copy. */
public final class FaceSpec {
    private final String transport;
    private final FaceUri remoteUri;
    private final FaceUri localUri;
    private FaceScope scope = FaceScope.NON_LOCAL;
    private LinkType linkType = LinkType.POINT_TO_POINT;
    private FaceSettings settings = FaceSettings.of(Persistency.PERSISTENT);
    private Set<Persistency> allowedPersistencies = Set.of();
    private OptionalInt mtu = OptionalInt.empty();
    private Duration idleTimeout = Duration.ZERO;
    private boolean management;

    /**
     * A non-local, persistent, point-to-point face on a stream.
     *
     * @param transport the {@link Transport#name()} that owns the face; empty if none does
     */
    public FaceSpec(String transport, FaceUri remoteUri, FaceUri localUri) {
        this.transport = transport;
        this.remoteUri = remoteUri;
        this.localUri = localUri;
    }

    public FaceSpec withScope(FaceScope value) {
        return copy(spec -> spec.scope = value);
    }

    public FaceSpec withLinkType(LinkType value) {
        return copy(spec -> spec.linkType = value);
    }

    public FaceSpec withSettings(FaceSettings value) {
        return copy(spec -> spec.settings = value);
    }

    /** What the persistency may later be changed to; by default it is fixed. */
    public FaceSpec withAllowedPersistencies(Set<Persistency> value) {
        return copy(spec -> spec.allowedPersistencies = Set.copyOf(value));
    }

    /** Makes it a datagram link, on which the core fragments and reassembles. */
    public FaceSpec withMtu(int bytes) {
        return copy(spec -> spec.mtu = OptionalInt.of(bytes));
    }

    /** While the face is on-demand, the core closes it after a whole such period without input. */
    public FaceSpec withIdleTimeout(Duration period) {
        return copy(spec -> spec.idleTimeout = period);
    }

    /** Asks for {@link Face#INTERNAL_ID}; a face that holds it is closed. */
    public FaceSpec asManagementFace() {
        return copy(spec -> spec.management = true);
    }

    public String transport() {
        return transport;
    }

    public FaceUri remoteUri() {
        return remoteUri;
    }

    public FaceUri localUri() {
        return localUri;
    }

    public FaceScope scope() {
        return scope;
    }

    public LinkType linkType() {
        return linkType;
    }

    public FaceSettings settings() {
        return settings;
    }

    public Set<Persistency> allowedPersistencies() {
        return allowedPersistencies.isEmpty()
                ? Set.of(settings.persistency())
                : allowedPersistencies;
    }

    public OptionalInt mtu() {
        return mtu;
    }

    /** Zero is never. */
    public Duration idleTimeout() {
        return idleTimeout;
    }

    public boolean isManagementFace() {
        return management;
    }

    private FaceSpec copy(Consumer<FaceSpec> change) {
        FaceSpec copy = new FaceSpec(transport, remoteUri, localUri);
        copy.scope = scope;
        copy.linkType = linkType;
        copy.settings = settings;
        copy.allowedPersistencies = allowedPersistencies;
        copy.mtu = mtu;
        copy.idleTimeout = idleTimeout;
        copy.management = management;
        change.accept(copy);
        return copy;
    }
}
