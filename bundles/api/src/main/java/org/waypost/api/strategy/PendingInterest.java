package org.waypost.api.strategy;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ProviderType;
import org.waypost.api.face.Face;
import org.waypost.packet.Interest;
import org.waypost.packet.Name;

/**
 * A PIT entry: the Interests that share a name, CanBePrefix and MustBeFresh. Times are those of
 * {@link StrategyContext#nanoTime()}.
 */
@ProviderType
public interface PendingInterest extends StateHolder {
    /** The Interest that arrived last. */
    Interest interest();

    /** The face that it arrived on. */
    Face ingress();

    default Name name() {
        return interest().name();
    }

    /** A snapshot, oldest first. */
    List<InRecord> inRecords();

    /** A snapshot, oldest first. */
    List<OutRecord> outRecords();

    @Nullable InRecord inRecord(Face face);

    @Nullable OutRecord outRecord(Face face);

    /**
     * Whether Data may still come from some upstream. If not, an arriving Interest counts as new.
     */
    boolean hasPendingUpstream();

    /** Whether Data has come since the latest Interest. */
    boolean isSatisfied();

    /** False once the entry has left the PIT. */
    boolean isLive();
}
