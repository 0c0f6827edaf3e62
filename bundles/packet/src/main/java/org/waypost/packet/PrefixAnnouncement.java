package org.waypost.packet;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/**
 * A producer's signed claim to a prefix, as {@code rib/announce} and self-learning carry it.
 *
 * @param data the signed packet, which the receiver must still validate
 */
public record PrefixAnnouncement(
        Name prefix, long expirationMillis, Optional<ValidityPeriod> validity, Data data) {
    private static final NameComponent KEYWORD = NameComponent.keyword("PA");
    private static final int EXPIRATION_PERIOD = 109;

    public static PrefixAnnouncement decode(Data data) throws MalformedPacketException {
        Name name = data.name();
        if (data.contentType() != Data.PREFIX_ANNOUNCEMENT
                || name.size() < 3
                || !name.get(-3).equals(KEYWORD)
                || name.get(-2).asVersion().isEmpty()
                || name.get(-1).asSegment().isEmpty()) {
            throw new MalformedPacketException(
                    "a prefix announcement has content type 5 and ends in /32=PA/version/segment");
        }
        long expiration = -1;
        Optional<ValidityPeriod> validity = Optional.empty();
        for (TlvReader field = new TlvReader(data.content()); field.next(); ) {
            switch (field.type()) {
                case EXPIRATION_PERIOD -> expiration = Tlv.saturate(field.number());
                case Tlv.VALIDITY_PERIOD ->
                        validity = Optional.of(ValidityPeriod.decode(field.children()));
                default -> field.skipUnknown();
            }
        }
        if (expiration < 0) {
            throw new MalformedPacketException("a prefix announcement has no expiration period");
        }
        return new PrefixAnnouncement(name.prefix(-3), expiration, validity, data);
    }

    public static PrefixAnnouncement sign(
            Name prefix, Duration expiration, long version, Signer signer) {
        Name suffix = Name.of(KEYWORD, NameComponent.version(version), NameComponent.segment(0));
        Data data =
                Data.builder(prefix.append(suffix))
                        .contentType(Data.PREFIX_ANNOUNCEMENT)
                        .content(
                                new TlvWriter()
                                        .number(EXPIRATION_PERIOD, expiration.toMillis())
                                        .toByteArray())
                        .sign(signer);
        return new PrefixAnnouncement(prefix, expiration.toMillis(), Optional.empty(), data);
    }

    /** How long a route made from this announcement may last; zero outside its validity. */
    public Duration lifetimeAt(Instant now) {
        Duration expiration = Duration.ofMillis(expirationMillis);
        if (validity.isEmpty()) {
            return expiration;
        }
        Duration left =
                validity.get().contains(now)
                        ? Duration.between(now, validity.get().notAfter())
                        : Duration.ZERO;
        return left.compareTo(expiration) < 0 ? left : expiration;
    }
}
