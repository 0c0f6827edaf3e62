package org.waypost.security.trust;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.waypost.security.Certificate;

/** The result of a validation. */
public final class Verdict {
    private final @Nullable Failure failure;
    private final String reason;
    private final List<Certificate> chain;

    Verdict(@Nullable Failure failure, String reason, List<Certificate> chain) {
        this.failure = failure;
        this.reason = reason;
        this.chain = chain;
    }

    public boolean isValid() {
        return failure == null;
    }

    public Optional<Failure> failure() {
        return Optional.ofNullable(failure);
    }

    /** The cause in plain words, safe to log; empty if valid. */
    public String reason() {
        return reason;
    }

    /** From the signer's certificate up to the anchor. Empty if refused or no key was checked. */
    public List<Certificate> chain() {
        return chain;
    }

    public Optional<Certificate> signer() {
        return chain.stream().findFirst();
    }

    /** {@code valid}, or the failure and its reason. */
    @Override
    public String toString() {
        return failure == null ? "valid" : failure + ": " + reason;
    }
}
