package org.waypost.transport.unix;

import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.waypost.api.face.FaceTable;
import org.waypost.io.runtime.SystemRuntime;
import org.waypost.testkit.WirePeer;
import org.waypost.testkit.contract.TransportContract;

class UnixContractTest extends TransportContract<SystemRuntime, UnixTransport> {
    @TempDir Path directory;

    @Override
    protected SystemRuntime newRuntime() {
        return new SystemRuntime();
    }

    @Override
    protected UnixTransport create(SystemRuntime runtime, FaceTable faces) {
        return new UnixTransport(runtime, faces);
    }

    @Override
    protected String configuration() {
        return "unix { path \"" + directory.resolve("socket") + "\" }";
    }

    @Override
    protected WirePeer connect() throws IOException {
        return WirePeer.stream(
                SocketChannel.open(UnixDomainSocketAddress.of(directory.resolve("socket"))));
    }
}
