package org.waypost.api.face;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.InetSocketAddress;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FaceUriTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "udp4://192.0.2.1:6363",
                "tcp://example.net",
                "udp6://[fe80::1%eth0]:6363",
                "ether://[01:00:5e:00:17:aa]",
                "dev://eth0.5",
                "fd://7",
                "unix:///run/my dir/nfd.sock",
                "internal://",
                "udp4+dev://eth0:1"
            })
    void keepsItsText(String text) {
        assertThat(FaceUri.parse(text)).hasToString(text);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "udp4:/a",
                "udp4://a:65536",
                "udp4://a:",
                "udp6://::1",
                "udp4://a\n",
                "unix:///a\u001b[2J",
                "udp4://a b"
            })
    void refusesOtherText(String text) {
        assertThatThrownBy(() -> FaceUri.parse(text)).isInstanceOf(IllegalArgumentException.class);
    }

    @ParameterizedTest
    @CsvSource({
        "127.0.0.1, udp4://127.0.0.1:1",
        "0:0:0:0:0:0:0:1, udp6://[::1]:1",
        "0::0, udp6://[::]:1",
        "2001:DB8:0:0:1:0:0:1, udp6://[2001:db8::1:0:0:1]:1",
        "2001:db8:0:1:1:1:1:1, udp6://[2001:db8:0:1:1:1:1:1]:1",
        "1:0:0:0:0:0:0:0, udp6://[1::]:1"
    })
    void writesAddressesAsNfdDoes(String address, String uri) {
        assertThat(
                        FaceUri.ofIp(
                                "udp",
                                new InetSocketAddress(IpText.parse(address).orElseThrow(), 1)))
                .hasToString(uri);
    }

    @ParameterizedTest
    @ValueSource(strings = {"localhost", "1.2.3", "1.2.3.256", "01.2.3.4", ":::", "g::1", ""})
    void onlyNumericHostsAreAddresses(String host) {
        assertThat(IpText.parse(host)).isEmpty();
    }
}
