package org.waypost.security.trust;

import java.util.List;
import org.waypost.security.internal.Text;

/** Ends a validation. Carries no stack trace, as any peer can cause it. */
final class Refusal extends Exception {
    private static final long serialVersionUID = 1L;

    private final Failure failure;

    Refusal(Failure failure, String reason) {
        super(reason, null, false, false);
        this.failure = failure;
    }

    Failure failure() {
        return failure;
    }

    Verdict verdict() {
        return new Verdict(failure, Text.printable(String.valueOf(getMessage())), List.of());
    }
}
