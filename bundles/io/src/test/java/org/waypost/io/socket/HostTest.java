package org.waypost.io.socket;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetSocketAddress;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HostTest {
    @ParameterizedTest
    @CsvSource({
        "192.0.2.1, 192.0.2.1",
        "2001:db8:0:7::1, 2001:db8:0:7::/64",
        "2001:db8:0:7:ffff::2, 2001:db8:0:7::/64",
        "fe80::5, fe80::5"
    })
    void aPeerIsChargedToItsAddressOrItsIpv6Network(String address, String host) {
        assertThat(Host.of(new InetSocketAddress(address, 6363))).hasToString(host);
    }
}
