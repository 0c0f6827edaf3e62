package org.waypost.lab.scenario;

import static org.waypost.config.InfoText.quote;

import java.util.BitSet;
import java.util.Optional;
import org.waypost.lab.topology.Adjacency;

/** Which links are cut and which routers stopped. */
public final class Faults {
    private final BitSet cut = new BitSet();
    private final BitSet stopped = new BitSet();

    /** Returns why the change would do nothing; empty if it was made. */
    public Optional<String> apply(Change change) {
        return switch (change.kind()) {
            case CUT -> set(cut, change, true, "is cut already");
            case RESTORE_LINK -> set(cut, change, false, "is not cut");
            case STOP -> set(stopped, change, true, "is stopped already");
            case RESTORE_ROUTER -> set(stopped, change, false, "is not stopped");
            case MARK -> Optional.empty();
        };
    }

    private static Optional<String> set(
            BitSet faults, Change change, boolean faulty, String otherwise) {
        if (faults.get(change.index()) == faulty) {
            return Optional.of(quote(change.label()) + " would do nothing: it " + otherwise + ".");
        }
        faults.set(change.index(), faulty);
        return Optional.empty();
    }

    public boolean isCut(int cable) {
        return cut.get(cable);
    }

    public boolean isStopped(int router) {
        return stopped.get(router);
    }

    /** Whether packets get through to this neighbour. */
    public boolean allow(Adjacency way) {
        for (Adjacency.Step step : way.path()) {
            if (isCut(step.cable())) {
                return false;
            }
        }
        return !isStopped(way.neighbour());
    }
}
