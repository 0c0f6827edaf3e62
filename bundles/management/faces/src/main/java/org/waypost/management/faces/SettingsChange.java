package org.waypost.management.faces;

import static org.waypost.packet.management.ControlField.CONGESTION_THRESHOLD;
import static org.waypost.packet.management.ControlField.FACE_PERSISTENCY;
import static org.waypost.packet.management.ControlField.FLAGS;
import static org.waypost.packet.management.ControlField.MARKING_INTERVAL;
import static org.waypost.packet.management.ControlField.MASK;
import static org.waypost.packet.management.ControlField.MTU;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;
import org.waypost.api.face.Face;
import org.waypost.api.face.FaceSettings;
import org.waypost.api.face.Persistency;
import org.waypost.api.management.FlagChange;
import org.waypost.api.management.RequestException;
import org.waypost.packet.Tlv;
import org.waypost.packet.management.ControlField;
import org.waypost.packet.management.ControlParameters;
import org.waypost.packet.management.FaceTraits;

/** The settings that a {@code faces/create} or {@code faces/update} asks for. */
final class SettingsChange {
    /** Clock arithmetic on an interval up to this cannot overflow. */
    private static final long LONGEST_INTERVAL_NANOS = Duration.ofDays(36_500).toNanos();

    private final ControlParameters asked;
    private final FlagChange flags;
    private final Optional<Persistency> persistency;

    SettingsChange(ControlParameters asked) {
        this.asked = asked;
        this.flags = FlagChange.of(asked);
        this.persistency = asked.get(FACE_PERSISTENCY).map(SettingsChange::persistencyOf);
    }

    @SuppressWarnings("EnumOrdinal") // Declared in the order of its codes.
    private static Persistency persistencyOf(long code) {
        if (Tlv.saturate(code) >= Persistency.values().length) {
            throw RequestException.badRequest("FacePersistency is 0, 1 or 2");
        }
        return Persistency.values()[(int) code];
    }

    Persistency persistencyOr(Persistency fallback) {
        return persistency.orElse(fallback);
    }

    FaceSettings applyTo(FaceSettings old) {
        return new FaceSettings(
                persistencyOr(old.persistency()),
                flags.get(FaceTraits.LOCAL_FIELDS).orElse(old.localFields()),
                flags.get(FaceTraits.RELIABILITY).orElse(old.reliability()),
                flags.get(FaceTraits.CONGESTION_MARKING).orElse(old.congestionMarking()),
                capped(MARKING_INTERVAL, LONGEST_INTERVAL_NANOS)
                        .map(Duration::ofNanos)
                        .orElse(old.markingInterval()),
                capped(CONGESTION_THRESHOLD, Long.MAX_VALUE).orElse(old.congestionThreshold()),
                capped(MTU, Integer.MAX_VALUE)
                        .map(mtu -> OptionalInt.of(mtu.intValue()))
                        .orElse(old.mtu()),
                old.liveness());
    }

    /** The fields that a face cannot take; empty if it can take them all. */
    ControlParameters refusedBy(Face face) {
        ControlParameters refused = ControlParameters.EMPTY;
        if (flags.get(FaceTraits.LOCAL_FIELDS).orElse(false) && !face.isLocal()) {
            refused =
                    refused.with(FLAGS, FaceTraits.LOCAL_FIELDS)
                            .with(MASK, FaceTraits.LOCAL_FIELDS);
        }
        if (breaksInnerApplication(face)) {
            refused = refused.with(FLAGS, flags.flags()).with(MASK, flags.mask());
        }
        Persistency current = face.settings().persistency();
        if (persistencyOr(current) != current
                && !face.allowedPersistencies().contains(persistencyOr(current))) {
            refused = refused.with(FACE_PERSISTENCY, asked.require(FACE_PERSISTENCY));
        }
        if (asked.has(MTU)
                && (face.mtu().isEmpty()
                        || Tlv.saturate(asked.require(MTU)) < FaceSettings.MIN_MTU)) {
            refused = refused.with(MTU, asked.require(MTU));
        }
        return refused;
    }

    /** Management itself, for one, needs local fields and acknowledges no frames. */
    private boolean breaksInnerApplication(Face face) {
        return face.remoteUri().scheme().equals("internal")
                && (!flags.get(FaceTraits.LOCAL_FIELDS).orElse(true)
                        || flags.get(FaceTraits.RELIABILITY).orElse(false));
    }

    private Optional<Long> capped(ControlField<Long> field, long most) {
        return asked.get(field).map(value -> Math.min(Tlv.saturate(value), most));
    }
}
