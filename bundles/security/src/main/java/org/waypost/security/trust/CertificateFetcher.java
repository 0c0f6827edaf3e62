package org.waypost.security.trust;

import java.util.concurrent.CompletionStage;
import org.waypost.packet.Data;
import org.waypost.packet.Interest;
import org.waypost.packet.Packet;

/** How a validator asks the network for a certificate. */
public interface CertificateFetcher {
    /**
     * Sends an Interest once; the validator does the retrying. Called on the control loop.
     *
     * @param interest has no nonce yet
     * @param neededBy the packet being validated, with its link headers, such as its incoming face
     * @return the Data, or any exception after a Nack or timeout; may complete on any thread
     */
    CompletionStage<Data> fetch(Interest interest, Packet neededBy);
}
