package org.waypost.forwarder.table;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.waypost.api.EventLoop;

/** Collects the forwarding threads' answers. */
public final class Gather {
    private Gather() {}

    /**
     * Asks each on its own loop. Completes on {@code loop}, also when it fails, with the answers in
     * their order.
     */
    public static <S, T> CompletableFuture<List<T>> on(
            EventLoop loop, List<S> asked, Function<S, EventLoop> loopOf, Function<S, T> question) {
        List<CompletableFuture<T>> answers =
                asked.stream()
                        .map(each -> loopOf.apply(each).call(() -> question.apply(each)))
                        .toList();
        return CompletableFuture.allOf(answers.toArray(CompletableFuture<?>[]::new))
                .handleAsync(
                        (all, failure) -> answers.stream().map(CompletableFuture::join).toList(),
                        loop);
    }
}
