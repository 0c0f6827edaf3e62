package org.waypost.routing.nlsr;

import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.waypost.api.EventLoop;

/** Continues after a future in a task of a loop, which reports what the task throws. */
final class Futures {
    private Futures() {}

    static <T> void then(
            CompletableFuture<T> future,
            EventLoop loop,
            Consumer<T> onValue,
            Consumer<Throwable> onFailure) {
        future.whenComplete(
                (value, failure) ->
                        loop.execute(
                                () -> {
                                    if (failure == null) {
                                        onValue.accept(value);
                                    } else {
                                        onFailure.accept(failure);
                                    }
                                }));
    }

    /** For a future that fails only through a bug. */
    static <T> void then(CompletableFuture<T> future, EventLoop loop, Consumer<T> onValue) {
        then(
                future,
                loop,
                onValue,
                failure -> {
                    throw new IllegalStateException(failure);
                });
    }
}
