package org.waypost.api.management;

import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.waypost.api.Cancellable;

/** Decides who may give a module's commands. Called on the control loop. */
public interface Authorizer {
    /**
     * Completes, on any thread, with a description of the signer. If it fails, the command gets
     * status 403, and the failure's message is logged as the reason. A {@link RequestException} of
     * status 503 is also counted as a command over a limit.
     */
    CompletableFuture<String> authorize(CommandRequest request);

    /**
     * Tells a listener, once it is known and after each change, whether neighbours may reach the
     * module's commands and datasets under {@code /localhop/nfd}. By default they may not.
     */
    default Cancellable onLocalhopChange(Consumer<Boolean> listener) {
        listener.accept(false);
        return () -> {};
    }
}
