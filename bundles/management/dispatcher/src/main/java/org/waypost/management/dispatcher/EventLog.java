package org.waypost.management.dispatcher;

import java.util.ArrayDeque;
import java.util.Deque;
import org.waypost.packet.Data;
import org.waypost.packet.Interest;
import org.waypost.packet.Name;
import org.waypost.packet.NameComponent;

/** The numbered notifications of one stream. It outlives the module that feeds it. */
final class EventLog {
    private static final int KEPT = 1024;

    private record Event(Data data, long postedNanos) {}

    private final Name name;
    private final Publisher publisher;
    private final Deque<Event> recent = new ArrayDeque<>();
    private long next;

    EventLog(Name name, Publisher publisher) {
        this.name = name;
        this.publisher = publisher;
    }

    /** Sends a notification to the forwarder, where the subscribers' Interests wait. */
    void post(byte[] notification) {
        Data data =
                publisher.sign(
                        name.append(NameComponent.sequenceNumber(next++)), Data.BLOB, notification);
        if (recent.size() == KEPT) {
            recent.removeFirst();
        }
        recent.addLast(new Event(data, publisher.loop().nanoTime()));
        publisher.put(data);
    }

    /**
     * Answers with a past event. An Interest for a future one gets nothing, and so stays pending.
     */
    void serve(Request request) {
        Interest interest = request.interest();
        long freshSince = publisher.loop().nanoTime() - Publisher.FRESHNESS.toNanos();
        recent.stream()
                .filter(event -> !interest.mustBeFresh() || event.postedNanos() > freshSince)
                .map(Event::data)
                .filter(interest::matches)
                .findFirst()
                .ifPresentOrElse(request::answer, request::drop);
    }
}
