package org.waypost.forwarder.table;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.waypost.api.EventLoop;

/** Collects the forwarding threads' answers. */
public final class Gather {
    private Gather() {}

    /** Completes on {@code loop}, also when it fails, with the answers in their order. */
    public static <T> CompletableFuture<List<T>> on(
            EventLoop loop, List<CompletableFuture<T>> answers) {
        return CompletableFuture.allOf(answers.toArray(CompletableFuture<?>[]::new))
                .handleAsync(
                        (all, failure) -> answers.stream().map(CompletableFuture::join).toList(),
                        loop);
    }
}
