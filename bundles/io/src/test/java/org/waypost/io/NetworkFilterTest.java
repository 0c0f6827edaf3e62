package org.waypost.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.waypost.api.config.ConfigBlock;
import org.waypost.api.config.ConfigChange;
import org.waypost.api.config.ConfigException;
import org.waypost.api.config.ConfigSection;
import org.waypost.api.face.IpText;
import org.waypost.config.Configuration;

class NetworkFilterTest {
    private static final NetInterface ETH0 =
            new NetInterface(
                    "eth0",
                    2,
                    "02:00:5e:10:00:0a",
                    1500,
                    true,
                    false,
                    true,
                    List.of(
                            IpText.parse("192.0.2.130").orElseThrow(),
                            IpText.parse("2001:db8::1").orElseThrow()));

    @ParameterizedTest
    @CsvSource({
        "'', true",
        "whitelist { }, false",
        "whitelist { * }, true",
        "blacklist { * }, false",
        "whitelist { ifname eth0 }, true",
        "whitelist { ifname eth }, false",
        "whitelist { ifname e.h0 }, false",
        "whitelist { ifname e* }, true",
        "whitelist { ifname ?th? }, true",
        "whitelist { ifname eth[0-3] }, true",
        "whitelist { ifname eth[!0] }, false",
        "whitelist { ether 2:0:5E:10:0:A }, true",
        "whitelist { ether 02:00:5e:10:00:0b }, false",
        "whitelist { subnet 192.0.2.128/25 }, true",
        "whitelist { subnet 192.0.2.0/25 }, false",
        "whitelist { subnet 0.0.0.0/0 }, true",
        "blacklist { subnet 2001:db8::/32 }, false",
        "blacklist { subnet 2001:db9::/32 }, true"
    })
    void acceptsWhatIsListedAndNotBanned(String lists, boolean accepted) throws Exception {
        assertThat(read(lists).accepts(ETH0)).isEqualTo(accepted);
    }

    @ParameterizedTest
    @CsvSource({
        "ifnam eth0, Did you mean \"ifname\"?",
        "ifname, not an interface name",
        "ifname eth[9-0], runs backwards",
        "ether 02:00, not a MAC address",
        "subnet 192.0.2.0, not a subnet",
        "subnet 192.0.2.0/33, not a subnet",
        "subnet example.org/8, not a subnet"
    })
    void namesTheLineOfABadEntry(String entry, String message) {
        assertThatThrownBy(() -> read("whitelist {\n" + entry + "\n}"))
                .hasMessageContaining(":3: ")
                .hasMessageContaining(message);
    }

    private static NetworkFilter read(String lists) throws ConfigException {
        List<NetworkFilter> read = new ArrayList<>();
        Configuration configuration = new Configuration();
        configuration.add(
                new ConfigSection() {
                    @Override
                    public String path() {
                        return "lists";
                    }

                    @Override
                    public ConfigChange read(ConfigBlock section) {
                        NetworkFilter filter = NetworkFilter.ofInterfaces(section);
                        return () -> read.add(filter);
                    }
                });
        configuration.load("lists {\n" + lists + "\n}");
        return read.get(0);
    }
}
