package org.waypost.console.shell;

import java.util.concurrent.CompletionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.console.CommandFailure;
import org.waypost.api.console.ExitStatus;
import org.waypost.api.face.FaceException;
import org.waypost.api.rib.RibFullException;
import org.waypost.api.table.StrategyChoiceException;

/** Gives each failure its message and exit status. */
final class Failures {
    private static final Logger LOG = LoggerFactory.getLogger(Failures.class);

    private Failures() {}

    static CommandFailure explain(String command, Throwable thrown) {
        Throwable cause = thrown;
        while (cause instanceof CompletionException && cause.getCause() != null) {
            cause = cause.getCause();
        }
        if (cause instanceof CommandFailure failure) {
            return failure;
        }
        String message = String.valueOf(cause.getMessage());
        if (cause instanceof FaceException refusal) {
            return new CommandFailure(
                    switch (refusal.kind()) {
                        case NOT_FOUND -> ExitStatus.NO_FACE;
                        case BAD_URI -> ExitStatus.BAD_ADDRESS;
                        default -> ExitStatus.FAILED;
                    },
                    message);
        }
        if (cause instanceof StrategyChoiceException refusal) {
            boolean unknown = refusal.kind() == StrategyChoiceException.Kind.UNKNOWN_STRATEGY;
            return new CommandFailure(
                    unknown ? ExitStatus.NO_STRATEGY : ExitStatus.FAILED, message);
        }
        if (cause instanceof RibFullException) {
            return new CommandFailure(ExitStatus.FAILED, message);
        }
        LOG.error("ndn:{} failed", command, cause);
        return new CommandFailure(
                ExitStatus.FAILED, "an internal error; the router's log has the details");
    }
}
