package org.waypost.itests.process;

import static org.assertj.core.api.Assertions.assertThat;

import org.waypost.itests.Await;
import org.waypost.itests.Router;
import org.waypost.itests.Running;

/** Starts NFD in a router's place: with its file, home directory, socket and ports. */
final class RealNfd {
    private RealNfd() {}

    static Running start(Router place) {
        Running nfd = place.peer("nfd", "--config", place.configFile()).start();
        // Its RIB comes up last, and then has its own route.
        Await.until(() -> "NFD: " + nfd, () -> !nfd.isAlive() || hasRoutes(place));
        assertThat(nfd.isAlive()).as("%s", nfd).isTrue();
        return nfd;
    }

    /** Without the key store, as NFD aborts if it finds that locked. */
    private static boolean hasRoutes(Router place) {
        return place.peer("nfdc", "route", "list")
                        .env("NDN_CLIENT_PIB", "pib-memory")
                        .env("NDN_CLIENT_TPM", "tpm-memory")
                        .run()
                        .status()
                == 0;
    }
}
