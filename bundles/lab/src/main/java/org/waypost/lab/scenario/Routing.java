package org.waypost.lab.scenario;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.waypost.lab.input.Text;

/** Where the routes come from. */
public enum Routing {
    LINK_STATE,
    HYPERBOLIC,
    DVR,
    STATIC,
    /** Only faces: for self-learning, or a protocol of the user's own. */
    NONE;

    public boolean isNlsr() {
        return this == LINK_STATE || this == HYPERBOLIC;
    }

    static Routing parse(Text text) {
        List<String> words = Stream.of(values()).map(Routing::toString).toList();
        return values()[words.indexOf(text.oneOf("a kind of routing", words))];
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
