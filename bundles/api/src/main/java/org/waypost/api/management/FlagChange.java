package org.waypost.api.management;

import static org.waypost.packet.management.ControlField.FLAGS;
import static org.waypost.packet.management.ControlField.MASK;

import java.util.Optional;
import org.waypost.packet.management.ControlParameters;

/** The Flags and Mask of a command: only the bits of the mask are to change. */
public record FlagChange(long flags, long mask) {
    /**
     * No change, if the command has neither field.
     *
     * @throws RequestException if it has only one
     */
    public static FlagChange of(ControlParameters parameters) {
        if (parameters.has(FLAGS) != parameters.has(MASK)) {
            throw RequestException.badRequest("Flags and Mask come together");
        }
        return new FlagChange(parameters.get(FLAGS).orElse(0L), parameters.get(MASK).orElse(0L));
    }

    /** The new value of a bit, if it has one. */
    public Optional<Boolean> get(long bit) {
        return (mask & bit) == 0 ? Optional.empty() : Optional.of((flags & bit) != 0);
    }
}
