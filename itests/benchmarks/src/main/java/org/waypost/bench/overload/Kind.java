package org.waypost.bench.overload;

import java.io.IOException;

/** The kinds of overload. */
public enum Kind {
    CERTIFICATES,
    SENDERS,
    FRAGMENTS,
    UNANSWERED,
    SIMILAR,
    DEEP,
    RESETS,
    DEAF,
    DESCRIPTORS,
    COMMANDS,
    ROUTES;

    Flood prepare(Subject router, Authority authority, int descriptors) throws IOException {
        return switch (this) {
            case CERTIFICATES -> new CommandFloods.Certificates(router, authority);
            case SENDERS -> new DatagramFlood.Senders(router);
            case FRAGMENTS -> new DatagramFlood.Fragments(router);
            case UNANSWERED -> InterestFlood.unanswered(router);
            case SIMILAR -> InterestFlood.similar(router);
            case DEEP -> InterestFlood.deep(router);
            case RESETS -> new ConnectionFloods.Resets(router);
            case DEAF -> new ConnectionFloods.Deaf(router);
            case DESCRIPTORS -> new ConnectionFloods.Hoard(router, descriptors);
            case COMMANDS -> new CommandFloods.Requests(router);
            case ROUTES -> new CommandFloods.Routes(router);
        };
    }
}
