package org.waypost.management.dispatcher;

import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.waypost.packet.Data;
import org.waypost.packet.Interest;
import org.waypost.packet.Name;
import org.waypost.packet.NameComponent;

/**
 * The numbered notifications of one stream. It outlives the module that feeds it. One is signed and
 * sent only if somebody asks, since any peer can cause them by the thousand.
 */
final class EventLog {
    private static final int KEPT = 1024;

    private final class Event {
        private final long number;
        private final byte[] content;
        private final long postedNanos = publisher.loop().nanoTime();
        private @Nullable Data signed;

        Event(long number, byte[] content) {
            this.number = number;
            this.content = content;
        }

        boolean isFreshEnoughFor(Interest interest) {
            return !interest.mustBeFresh()
                    || publisher.loop().nanoTime() - postedNanos < Publisher.FRESHNESS.toNanos();
        }

        Data data() {
            if (signed == null) {
                signed =
                        publisher.sign(
                                name.append(NameComponent.sequenceNumber(number)),
                                Data.BLOB,
                                content);
            }
            return signed;
        }
    }

    private final Name name;
    private final Publisher publisher;
    private final NavigableMap<Long, Event> recent = new TreeMap<>();

    /** They do not expire: the PIT may have renewed an Interest without passing it on. */
    private final NavigableSet<Long> awaited = new TreeSet<>();

    private long next;

    EventLog(Name name, Publisher publisher) {
        this.name = name;
        this.publisher = publisher;
    }

    /** Keeps a notification, and sends it if a subscriber's Interest waits in the forwarder. */
    void post(byte[] notification) {
        Event event = new Event(next++, notification);
        recent.put(event.number, event);
        recent.remove(event.number - KEPT);
        if (awaited.remove(event.number)) {
            publisher.put(event.data());
        }
    }

    /**
     * Answers with a past event. An Interest for a future one gets nothing, and so stays pending.
     */
    void serve(Request request) {
        Interest interest = request.interest();
        long number = numberFor(interest);
        if (number >= next && awaited.add(number) && awaited.size() > KEPT) {
            awaited.pollLast();
        }
        Optional.ofNullable(recent.get(number))
                .filter(event -> event.isFreshEnoughFor(interest))
                .map(Event::data)
                .filter(interest::matches)
                .ifPresentOrElse(request::answer, request::drop);
    }

    /** Negative if no event can answer. */
    private long numberFor(Interest interest) {
        if (interest.name().size() > name.size()) {
            return interest.name().get(name.size()).asSequenceNumber().orElse(-1);
        }
        if (!interest.canBePrefix()) {
            return -1;
        }
        return recent.values().stream()
                .filter(event -> event.isFreshEnoughFor(interest))
                .mapToLong(event -> event.number)
                .findFirst()
                .orElse(next);
    }
}
