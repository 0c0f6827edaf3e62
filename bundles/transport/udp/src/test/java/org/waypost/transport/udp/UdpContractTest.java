package org.waypost.transport.udp;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import org.waypost.api.face.FaceTable;
import org.waypost.io.runtime.SystemRuntime;
import org.waypost.testkit.WirePeer;
import org.waypost.testkit.contract.TransportContract;

class UdpContractTest extends TransportContract<SystemRuntime, UdpTransport> {
    private final int port = WirePeer.freePort();

    @Override
    protected SystemRuntime newRuntime() {
        return new SystemRuntime();
    }

    @Override
    protected UdpTransport create(SystemRuntime runtime, FaceTable faces) {
        return new UdpTransport(runtime, runtime, faces);
    }

    @Override
    protected String configuration() {
        return "udp { port " + port + "\nmcast no }";
    }

    @Override
    protected WirePeer connect() throws IOException {
        DatagramSocket socket = new DatagramSocket();
        socket.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
        return WirePeer.datagrams(socket);
    }
}
