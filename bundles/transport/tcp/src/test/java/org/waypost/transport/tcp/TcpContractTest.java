package org.waypost.transport.tcp;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.SocketChannel;
import org.waypost.api.face.FaceTable;
import org.waypost.io.runtime.SystemRuntime;
import org.waypost.testkit.WirePeer;
import org.waypost.testkit.contract.TransportContract;

class TcpContractTest extends TransportContract<SystemRuntime, TcpTransport> {
    private final int port = WirePeer.freePort();

    @Override
    protected SystemRuntime newRuntime() {
        return new SystemRuntime();
    }

    @Override
    protected TcpTransport create(SystemRuntime runtime, FaceTable faces) {
        return new TcpTransport(runtime, runtime, faces);
    }

    @Override
    protected String configuration() {
        return "tcp { port " + port + " }";
    }

    @Override
    protected WirePeer connect() throws IOException {
        return WirePeer.stream(
                SocketChannel.open(new InetSocketAddress(InetAddress.getLoopbackAddress(), port)));
    }
}
