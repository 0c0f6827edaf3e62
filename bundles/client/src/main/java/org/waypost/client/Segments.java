package org.waypost.client;

import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.waypost.packet.Data;
import org.waypost.packet.DataBuilder;
import org.waypost.packet.Interest;
import org.waypost.packet.Name;
import org.waypost.packet.NameComponent;
import org.waypost.packet.Signer;

/** An object cut into segments. Each is signed when it is first asked for. */
public final class Segments {
    /** Leaves room in a packet for a name and a signature. */
    public static final int DEFAULT_SIZE = 8000;

    private final Name name;
    private final byte[] content;
    private final int size;
    private final Duration freshness;
    private final Signer signer;
    private final @Nullable Data[] signed;
    private boolean endOnEach;

    /**
     * Takes over the array. Empty content makes one empty segment.
     *
     * @param name the object's, usually with a version; the segment number is appended to it
     * @param size the bytes of content in each segment
     */
    public Segments(Name name, byte[] content, int size, Duration freshness, Signer signer) {
        if (size < 1) {
            throw new IllegalArgumentException("a segment holds at least one byte");
        }
        this.name = name;
        this.content = content;
        this.size = size;
        this.freshness = freshness;
        this.signer = signer;
        this.signed = new Data[Math.max(0, content.length - 1) / size + 1];
    }

    /** A copy in which every segment has the FinalBlockId, so that the first shows the size. */
    public Segments withEndOnEach() {
        Segments copy = new Segments(name, content, size, freshness, signer);
        copy.endOnEach = true;
        return copy;
    }

    public Name name() {
        return name;
    }

    public int count() {
        return signed.length;
    }

    /** One segment. By default only the last has a FinalBlockId. */
    public Data get(int number) {
        Data segment = signed[number];
        if (segment == null) {
            int from = number * size;
            DataBuilder builder =
                    Data.builder(name.append(NameComponent.segment(number)))
                            .freshness(freshness)
                            .content(
                                    Arrays.copyOfRange(
                                            content,
                                            from,
                                            from + Math.min(size, content.length - from)));
            if (endOnEach || number == count() - 1) {
                builder.finalBlockId(NameComponent.segment(count() - 1));
            }
            segment = builder.sign(signer);
            signed[number] = segment;
        }
        return segment;
    }

    /** The segment that an Interest names, or the first if it asks for a prefix of them all. */
    public Optional<Data> answer(Interest interest) {
        Name asked = interest.name();
        long number =
                asked.size() > name.size() ? asked.get(name.size()).asSegment().orElse(-1) : 0;
        return number >= 0 && number < count()
                ? Optional.of(get((int) number)).filter(interest::matches)
                : Optional.empty();
    }
}
