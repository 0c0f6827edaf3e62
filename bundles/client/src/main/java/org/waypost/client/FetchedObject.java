package org.waypost.client;

import java.io.ByteArrayOutputStream;
import java.util.List;
import org.waypost.packet.Data;
import org.waypost.packet.Name;

/**
 * A segmented object, whole.
 *
 * @param name without the segment number
 * @param segments in order, as they came
 */
public record FetchedObject(Name name, List<Data> segments) {
    /** The segments' content, joined. */
    public byte[] content() {
        ByteArrayOutputStream joined = new ByteArrayOutputStream();
        segments.forEach(segment -> joined.writeBytes(segment.content()));
        return joined.toByteArray();
    }
}
