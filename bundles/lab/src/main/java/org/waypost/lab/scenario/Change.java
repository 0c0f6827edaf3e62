package org.waypost.lab.scenario;

import java.util.List;
import org.waypost.lab.input.Text;
import org.waypost.lab.topology.Node;
import org.waypost.lab.topology.Topology;

/**
 * Something done to a running network.
 *
 * @param index of the cable or router
 * @param label as in a scenario file
 */
public record Change(Kind kind, int index, String label) {
    /** A mark only starts a new phase in the results. */
    public enum Kind {
        CUT,
        RESTORE_LINK,
        STOP,
        RESTORE_ROUTER,
        MARK
    }

    public static final List<String> VERBS = List.of("cut", "stop", "restore", "mark");

    /** Reads {@code cut a:b}, {@code stop a}, {@code restore} with either, or {@code mark TEXT}. */
    public static Change parse(Text text, Topology topology) {
        String[] words = text.value().split(" ", 2);
        String verb = text.part(words[0]).oneOf("an event", VERBS);
        if (words.length < 2) {
            throw text.problem(
                    verb + " needs something after it, as in \"cut a:b\" or \"stop a\".");
        }
        Text subject = text.part(words[1]);
        if (verb.equals("mark")) {
            return new Change(Kind.MARK, 0, subject.value());
        }
        boolean restores = verb.equals("restore");
        if (verb.equals("cut") || (restores && subject.value().contains(":"))) {
            int cable = topology.resolveCable(subject);
            return new Change(
                    restores ? Kind.RESTORE_LINK : Kind.CUT,
                    cable,
                    verb + " " + topology.cables().get(cable));
        }
        Node node = topology.resolve(subject);
        return new Change(
                restores ? Kind.RESTORE_ROUTER : Kind.STOP, node.index(), verb + " " + node.name());
    }
}
