package org.waypost.strategy.ncc;

import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.waypost.api.face.Face;
import org.waypost.api.strategy.Measurement;
import org.waypost.api.strategy.StrategyContext;
import org.waypost.api.table.Fib;
import org.waypost.packet.Name;

/** Which face will answer under a name, and how soon. Faces are held by id; 0 is none. */
final class Prediction {
    private static final long INITIAL_NANOS = 8_192_000;
    private static final long LEAST_NANOS = 127_000;
    private static final long MOST_NANOS = 160_000_000;
    private static final Duration MEMORY = Duration.ofSeconds(16);

    private long bestFaceId;
    private long previousFaceId;
    private long nanos = INITIAL_NANOS;

    /** That of the longest prefix which has one. */
    static @Nullable Prediction find(Name name, StrategyContext context) {
        Measurement note = context.measurements().longestMatch(name, Prediction.class);
        return note == null ? null : note.state(Prediction.class);
    }

    /** Changes the predictions of a name and of its parent. A new one starts from the inherited. */
    static void update(Name name, StrategyContext context, Consumer<Prediction> change) {
        int depth = Math.min(name.size(), Fib.MAX_DEPTH);
        change.accept(at(name.prefix(depth), context));
        change.accept(at(name.prefix(depth - 1), context));
    }

    private static Prediction at(Name prefix, StrategyContext context) {
        Measurement note = context.measurements().get(prefix);
        note.keepFor(MEMORY);
        Prediction own = note.state(Prediction.class);
        if (own == null) {
            own = new Prediction();
            Prediction inherited = find(prefix, context);
            if (inherited != null) {
                own.bestFaceId = inherited.bestFaceId;
                own.previousFaceId = inherited.previousFaceId;
                own.nanos = inherited.nanos;
            }
            note.setState(own);
        }
        return own;
    }

    long bestFaceId() {
        return bestFaceId;
    }

    long previousFaceId() {
        return previousFaceId;
    }

    long nanos() {
        return nanos;
    }

    void onAnswerFrom(Face face) {
        if (face.id() == bestFaceId) {
            nanos = Math.max(LEAST_NANOS, nanos - nanos / 128);
        } else {
            previousFaceId = bestFaceId;
            bestFaceId = face.id();
        }
    }

    void onTimeout() {
        nanos = Math.min(MOST_NANOS, nanos + nanos / 8);
    }
}
