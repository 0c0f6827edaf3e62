package org.waypost.api.face;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.osgi.annotation.versioning.ProviderType;

/** A face, as anyone may see it. Any thread may call it. There is one object per face. */
@ProviderType
public interface Face {
    /** The face of the management dispatcher. */
    long INTERNAL_ID = 1;

    /** Stands as the incoming face of Data from the cache. */
    long CONTENT_STORE_ID = 254;

    /** Discards what is sent to it. */
    long NULL_ID = 255;

    /** Ids from here on are given in order and never used again. */
    long FIRST_ORDINARY_ID = 256;

    long id();

    FaceUri remoteUri();

    FaceUri localUri();

    FaceScope scope();

    LinkType linkType();

    FaceSettings settings();

    /** The persistencies that {@link FaceTable#update} accepts for this face. */
    Set<Persistency> allowedPersistencies();

    /** The largest frame sent: the link's MTU, lowered by the settings. Empty on a stream. */
    OptionalInt mtu();

    /** False while the link is down, and once the face has closed. */
    boolean isUp();

    boolean isClosed();

    /** When an on-demand face is next checked for idleness. */
    Optional<Duration> expiresIn();

    /** How long probes may now go unanswered before the face goes down. Empty without liveness. */
    Optional<Duration> livenessTimeout();

    FaceCounters counters();

    default boolean isLocal() {
        return scope() == FaceScope.LOCAL;
    }
}
