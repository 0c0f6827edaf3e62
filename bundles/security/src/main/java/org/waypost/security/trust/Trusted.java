package org.waypost.security.trust;

import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.waypost.packet.ValidityPeriod;
import org.waypost.security.Certificate;

/**
 * A certificate that is an anchor, or was verified up to one.
 *
 * @param chain the certificate first and the anchor last
 * @param validity the time in which the whole chain holds
 */
record Trusted(List<Certificate> chain, ValidityPeriod validity) {
    static Trusted anchor(Certificate certificate) {
        return new Trusted(List.of(certificate), certificate.validity());
    }

    Certificate certificate() {
        return chain.get(0);
    }

    Certificate anchor() {
        return chain.get(chain.size() - 1);
    }

    Trusted extendedTo(Certificate subject) {
        ValidityPeriod own = subject.validity();
        return new Trusted(
                Stream.concat(Stream.of(subject), chain.stream()).toList(),
                new ValidityPeriod(
                        Collections.max(List.of(own.notBefore(), validity.notBefore())),
                        Collections.min(List.of(own.notAfter(), validity.notAfter()))));
    }
}
