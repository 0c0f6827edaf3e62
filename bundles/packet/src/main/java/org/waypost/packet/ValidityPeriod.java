package org.waypost.packet;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.ResolverStyle;
import java.util.Locale;

/** The time in which a certificate or prefix announcement holds, both ends included. */
public record ValidityPeriod(Instant notBefore, Instant notAfter) {
    private static final DateTimeFormatter FORMAT =
            DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss", Locale.ROOT)
                    .withResolverStyle(ResolverStyle.STRICT)
                    .withZone(ZoneOffset.UTC);

    /** Reads the children of a ValidityPeriod element. */
    public static ValidityPeriod decode(TlvReader fields) throws MalformedPacketException {
        try {
            Instant from = FORMAT.parse(fields.expect(Tlv.NOT_BEFORE).text(), Instant::from);
            return new ValidityPeriod(
                    from, FORMAT.parse(fields.expect(Tlv.NOT_AFTER).text(), Instant::from));
        } catch (DateTimeException e) {
            throw new MalformedPacketException("a validity date is not YYYYMMDDThhmmss");
        }
    }

    public boolean contains(Instant time) {
        return !time.isBefore(notBefore) && !time.isAfter(notAfter);
    }

    /** The whole element, to the second. */
    public byte[] encode() {
        return new TlvWriter()
                .text(Tlv.NOT_BEFORE, FORMAT.format(notBefore))
                .text(Tlv.NOT_AFTER, FORMAT.format(notAfter))
                .wrap(Tlv.VALIDITY_PERIOD);
    }
}
