package org.waypost.security.cli;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.ResolverStyle;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.waypost.packet.ValidityPeriod;
import org.waypost.security.internal.Text;
import picocli.CommandLine.Option;

/** The validity of the certificates that a command issues. */
final class Dates {
    private static final DateTimeFormatter COMPACT =
            DateTimeFormatter.ofPattern("uuuuMMdd['T']HHmmss", Locale.ROOT)
                    .withResolverStyle(ResolverStyle.STRICT)
                    .withZone(ZoneOffset.UTC);

    @Option(
            names = "--not-before",
            paramLabel = "DATE",
            description =
                    "Start, in UTC: 2030-01-31, 2030-01-31T12:00:00 or 20300131120000. Default: an hour ago.")
    @Nullable Instant notBefore;

    @Option(names = "--not-after", paramLabel = "DATE", description = "End, in the same form.")
    @Nullable Instant notAfter;

    @Option(names = "--days", paramLabel = "N", description = "Length, in place of --not-after.")
    @Nullable Integer days;

    ValidityPeriod period(Instant now, int defaultDays) {
        if (days != null && (notAfter != null || days < 1)) {
            throw new IllegalArgumentException(
                    "give --not-after, or --days of 1 or more, not both");
        }
        Duration length = Duration.ofDays(days == null ? defaultDays : days);
        // The head start is for hosts whose clocks are behind.
        return new ValidityPeriod(
                notBefore == null ? now.minus(Duration.ofHours(1)) : notBefore,
                notAfter == null ? (notBefore == null ? now : notBefore).plus(length) : notAfter);
    }

    static Instant parse(String text) {
        try {
            if (text.matches("\\d{8}T?\\d{6}")) {
                return COMPACT.parse(text, Instant::from);
            } else if (text.matches("[\\d-]+")) {
                return LocalDate.parse(text).atStartOfDay().toInstant(ZoneOffset.UTC);
            }
            String iso = text.replace(' ', 'T');
            return OffsetDateTime.parse(iso.matches(".*T[\\d:]+") ? iso + "Z" : iso).toInstant();
        } catch (DateTimeException e) {
            throw new IllegalArgumentException(
                    Text.quoted(text) + " is not a date such as 2030-01-31 or 2030-01-31T12:00:00",
                    e);
        }
    }

    /** Such as {@code valid until 2030-01-31T00:00:00Z}. */
    static String status(ValidityPeriod validity, Instant now) {
        if (now.isBefore(validity.notBefore())) {
            return "not valid before " + validity.notBefore();
        }
        return (now.isAfter(validity.notAfter()) ? "expired " : "valid until ")
                + validity.notAfter();
    }
}
