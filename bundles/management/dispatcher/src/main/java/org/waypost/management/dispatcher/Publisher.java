package org.waypost.management.dispatcher;

import java.time.Duration;
import java.util.function.Supplier;
import org.waypost.api.EventLoop;
import org.waypost.api.face.DropReason;
import org.waypost.client.AppFace;
import org.waypost.client.Segments;
import org.waypost.packet.Data;
import org.waypost.packet.LinkHeaders;
import org.waypost.packet.Name;
import org.waypost.packet.Signer;

/** Signs and sends management Data. None of it enters the content store. */
final class Publisher {
    static final Duration FRESHNESS = Duration.ofSeconds(1);

    private static final LinkHeaders NO_CACHE = LinkHeaders.NONE.withNoCache(true);

    private final AppFace face;
    private final Supplier<Signer> signer;

    Publisher(AppFace face, Supplier<Signer> signer) {
        this.face = face;
        this.signer = signer;
    }

    EventLoop loop() {
        return face.loop();
    }

    Data sign(Name name, long contentType, byte[] content) {
        return Data.builder(name)
                .contentType(contentType)
                .freshness(FRESHNESS)
                .content(content)
                .sign(signer.get());
    }

    Segments segment(Name name, byte[] content) {
        return new Segments(name, content, Segments.DEFAULT_SIZE, FRESHNESS, signer.get());
    }

    void put(Data data) {
        face.put(data.withHeaders(NO_CACHE));
    }

    void putOverLimit(Data data) {
        face.putRefusal(data.withHeaders(NO_CACHE), DropReason.COMMAND_OVER_LIMIT);
    }
}
