package org.waypost.api.console;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Ends a command. The message is one line for the operator: the cause, and what to try. */
public final class CommandFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final ExitStatus status;
    private final transient @Nullable Report report;

    public CommandFailure(ExitStatus status, String message) {
        this(status, message, null);
    }

    /** A failure that still has a result to print. */
    public CommandFailure(ExitStatus status, String message, @Nullable Report report) {
        super(message, null, false, false);
        this.status = status;
        this.report = report;
    }

    public ExitStatus status() {
        return status;
    }

    public Optional<Report> report() {
        return Optional.ofNullable(report);
    }
}
