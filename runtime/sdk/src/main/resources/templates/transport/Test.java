package {{package}};

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import org.junit.jupiter.api.Test;
import org.waypost.api.face.Face;
import org.waypost.api.face.FaceSettings;
import org.waypost.api.face.FaceTable;
import org.waypost.api.face.Persistency;
import org.waypost.io.runtime.SystemRuntime;
import org.waypost.testkit.LiveRouter;
import org.waypost.testkit.WirePeer;
import org.waypost.testkit.contract.TransportContract;

/** The contract adds the tests that every transport must pass. */
class {{Class}}Test extends TransportContract<SystemRuntime, {{Class}}> {
    private final int port = WirePeer.freePort();

    @Override
    protected SystemRuntime newRuntime() {
        return new SystemRuntime();
    }

    @Override
    protected {{Class}} create(SystemRuntime runtime, FaceTable faces) {
        return new {{Class}}(runtime, runtime, faces);
    }

    @Override
    protected String configuration() {
        return "{{name}} { port " + port + " }";
    }

    @Override
    protected WirePeer connect() throws IOException {
        return WirePeer.stream(SocketChannel.open(new InetSocketAddress("127.0.0.1", port)));
    }

    @Test
    void dialsANeighbour() throws Exception {
        try (SystemRuntime runtime = newRuntime();
                LiveRouter router = new LiveRouter(runtime);
                ServerSocketChannel neighbour = ServerSocketChannel.open()) {
            neighbour.bind(new InetSocketAddress("127.0.0.1", port));
            router.install(create(runtime, router.faces()));

            Face face =
                    router.connect(
                            "{{word}}4://127.0.0.1:" + port,
                            FaceSettings.of(Persistency.PERSISTENT));

            router.route("/video", face);
            try (WirePeer producer = WirePeer.stream(neighbour.accept())) {
                router.application().fetch("/video/1", producer, 1000);
            }
        }
    }
}
