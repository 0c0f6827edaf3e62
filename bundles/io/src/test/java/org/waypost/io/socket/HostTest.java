package org.waypost.io.socket;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.netty.channel.epoll.Epoll;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HostTest {
    @Test
    void aProgramOnTheUnixSocketIsChargedToItsProcess(@TempDir Path directory) throws IOException {
        assumeTrue(Epoll.isAvailable(), "needs epoll");
        var address = UnixDomainSocketAddress.of(directory.resolve("socket"));
        RawSocket listener = new EpollBackend().listen(address);
        SocketChannel.open(address).close();
        RawSocket accepted = listener.accept();

        assertThat(Host.of(accepted)).hasToString("process " + ProcessHandle.current().pid());
        accepted.close();
        listener.close();
    }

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
