package org.waypost.console.inspect;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.waypost.api.console.Fields;
import org.waypost.api.console.Report;
import org.waypost.console.shell.Text;
import org.waypost.packet.Interest;
import org.waypost.packet.Nack;
import org.waypost.packet.Packet;

/** A packet as it crossed a face. */
record Sighting(Instant time, long faceId, boolean incoming, Packet packet) {
    private static final DateTimeFormatter CLOCK =
            DateTimeFormatter.ofPattern("HH:mm:ss.SSS", Locale.ROOT).withZone(ZoneOffset.UTC);

    Report line() {
        String type;
        String detail;
        Fields more = new Fields();
        if (packet instanceof Interest interest) {
            type = "interest";
            String nonce = interest.hasNonce() ? String.format("%08x", interest.nonce()) : "none";
            detail =
                    "nonce "
                            + nonce
                            + (interest.canBePrefix() ? ", can-be-prefix" : "")
                            + (interest.mustBeFresh() ? ", fresh" : "");
            more.add("nonce", nonce)
                    .add("canBePrefix", interest.canBePrefix())
                    .add("mustBeFresh", interest.mustBeFresh());
        } else if (packet instanceof Nack nack) {
            type = "nack";
            detail = Text.word(nack.reason());
            more.add("reason", nack.reason());
        } else {
            type = "data";
            detail = packet.wire().length + " bytes";
        }
        String direction = incoming ? "in" : "out";
        Fields fields =
                new Fields()
                        .add("type", type)
                        .add("time", time)
                        .add("face", faceId)
                        .add("direction", direction)
                        .add("name", packet.name())
                        .add("bytes", packet.wire().length);
        more.asMap().forEach(fields::add);
        return new Report.Sentence(
                String.format(
                        Locale.ROOT,
                        "%s  %-3s %4d  %-8s %s  %s",
                        CLOCK.format(time),
                        direction,
                        faceId,
                        type,
                        packet.name(),
                        detail),
                fields);
    }
}
