package org.waypost.management.dispatcher;

import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.EventLoop;
import org.waypost.api.face.Face;
import org.waypost.api.management.ManagementModule;
import org.waypost.packet.Data;
import org.waypost.packet.Interest;
import org.waypost.packet.Name;
import org.waypost.packet.NameComponent;
import org.waypost.packet.Tlv;
import org.waypost.packet.management.ControlResponse;

/** One Interest under a management prefix, until it has been answered or given up. */
final class Request {
    /** The components of {@code /localhost/nfd/module/verb}. */
    static final int HEAD = 4;

    /** The status by which a module or an authorizer says that it has met a limit. */
    static final int OVER_LIMIT = 503;

    /** Leaves room for link headers. */
    private static final int ROOMY_SIZE = Tlv.MAX_PACKET_SIZE - 100;

    private static final int KEPT_AT_EACH_END = 100;
    private static final Logger LOG = LoggerFactory.getLogger(Request.class);

    private final Interest interest;
    private final Face requester;
    private final Publisher publisher;
    private final CompletableFuture<Void> ended = new CompletableFuture<>();

    Request(Interest interest, Face requester, Publisher publisher) {
        this.interest = interest;
        this.requester = requester;
        this.publisher = publisher;
    }

    Interest interest() {
        return interest;
    }

    Face requester() {
        return requester;
    }

    NameComponent module() {
        return interest.name().get(HEAD - 2);
    }

    NameComponent verb() {
        return interest.name().get(HEAD - 1);
    }

    Name arguments() {
        return interest.name().slice(HEAD, interest.name().size());
    }

    boolean isLocalhop() {
        return ManagementModule.LOCALHOP.isPrefixOf(interest.name());
    }

    boolean hasEnded() {
        return ended.isDone();
    }

    void whenEnded(Runnable task) {
        ended.thenRun(task);
    }

    void reply(ControlResponse response) {
        if (response.code() == OVER_LIMIT) {
            refuseOverLimit(response);
        } else {
            answer(sign(Data.BLOB, response));
        }
    }

    void refuseOverLimit(ControlResponse response) {
        if (ended.complete(null)) {
            publisher.putOverLimit(sign(Data.BLOB, response));
        }
    }

    /** A status in place of a dataset. */
    void reject(ControlResponse response) {
        answer(sign(Data.APPLICATION_NACK, response));
    }

    /** A text that quotes the request can make the answer too large, and then loses its middle. */
    private Data sign(long contentType, ControlResponse response) {
        Data whole = publisher.sign(interest.name(), contentType, response.encode());
        String text = response.text();
        if (whole.wire().length <= ROOMY_SIZE || text.length() <= 2 * KEPT_AT_EACH_END) {
            return whole;
        }
        String shorter =
                text.substring(0, KEPT_AT_EACH_END)
                        + "..."
                        + text.substring(text.length() - KEPT_AT_EACH_END);
        return publisher.sign(
                interest.name(),
                contentType,
                new ControlResponse(response.code(), shorter, response.body()).encode());
    }

    void answer(Data data) {
        if (ended.complete(null)) {
            publisher.put(data);
        }
    }

    /** Ends the request without an answer. */
    void drop() {
        ended.complete(null);
    }

    /**
     * Runs a step that a plugin supplies, and goes on with its outcome on the control loop: at once
     * if it is known, so that commands keep their order, and never if the request has ended.
     */
    <T> void await(
            Supplier<CompletableFuture<T>> step,
            Consumer<T> onResult,
            Consumer<Throwable> onFailure) {
        EventLoop loop = publisher.loop();
        CompletableFuture.completedFuture(step)
                .thenCompose(start -> start.get().thenApply(Objects::requireNonNull))
                .whenComplete(
                        (result, failure) ->
                                runOn(
                                        loop,
                                        failure == null
                                                ? () -> onResult.accept(result)
                                                : () -> onFailure.accept(causeOf(failure))));
    }

    private void runOn(EventLoop loop, Runnable next) {
        if (!loop.inLoop()) {
            loop.execute(() -> runOn(loop, next));
            return;
        }
        try {
            if (!hasEnded()) {
                next.run();
            }
        } catch (RuntimeException e) {
            // The future that calls this would swallow it.
            LOG.error("Could not answer {}", this, e);
            drop();
        }
    }

    private static Throwable causeOf(Throwable failure) {
        return failure instanceof CompletionException && failure.getCause() != null
                ? failure.getCause()
                : failure;
    }

    /** Safe to print. */
    @Override
    public String toString() {
        return interest.name().prefix(HEAD) + " from face " + requester.id();
    }
}
