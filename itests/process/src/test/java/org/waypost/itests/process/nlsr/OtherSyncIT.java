package org.waypost.itests.process.nlsr;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.waypost.itests.Prerequisites;

/** NLSR - Waypost - NLSR over ChronoSync and SVS, with validation on and each kind restarted. */
class OtherSyncIT {
    @ParameterizedTest
    @ValueSource(strings = {"chronosync", "svs"})
    void pingsCrossTheLine(String protocol, @TempDir Path place) throws IOException {
        Stream.of("nfd", "nlsr-sync", "ndnsec", "ndnping").forEach(Prerequisites::peer);
        Prerequisites.shared("samples/nlsr.conf");
        Prerequisites.root();
        try (Host a = new Host("a", false, place.resolve("a"));
                Host b = new Host("b", true, place.resolve("b"));
                Host c = new Host("c", false, place.resolve("c"))) {
            List<Host> line = List.of(a, b, c);
            NdnsecHierarchy keys = new NdnsecHierarchy(place.resolve("root"));
            for (Host host : line) {
                keys.equip(host.syncWith(protocol));
            }
            a.join(b, 1, "udp4");
            b.join(c, 2, "udp4");
            line.forEach(Host::start);
            awaitAllPings(line);

            a.kill();
            a.start();
            awaitAllPings(line);

            b.kill();
            Files.writeString(b.sequenceFile(), "");
            b.start();
            awaitAllPings(line);
        }
    }

    private static void awaitAllPings(List<Host> line) {
        for (Host from : line) {
            line.stream().filter(to -> !to.equals(from)).forEach(from::awaitPing);
        }
    }
}
